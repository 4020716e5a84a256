const { encode } = require("iconv-lite");
const { StaticPageSlice } = require("../..");
const { createProject } = require("../support/project");
const { buildCopies, errorOf, fill, htmlPage, marker, page, serve } = require("./support");

const TEXT = "<p>页头 café</p>";
const withBom = (text, charset) => encode(text, charset, { addBOM: true });
const PRODUCTION = { mode: "production" };

module.exports = (host) =>
  describe("encodings", () => {
    test("slice files in UTF-8 and UTF-16, with and without a byte-order mark", async () => {
      const saved = ["utf8", "utf16le", "utf16be"].flatMap((charset) => [
        encode(TEXT, charset),
        withBom(TEXT, charset),
      ]);
      const files = Object.fromEntries(saved.map((bytes, index) => [`partials/${index}.html`, bytes]));
      const html = saved.map((_bytes, index) => marker(index)).join("");
      expect(await fill(host, html, { dir: "partials" }, { files })).toBe(TEXT.repeat(saved.length));
    });

    test.each([
      ["gb2312", encode(TEXT, "gbk"), TEXT],
      ['"ISO-8859-1"', encode("€5 “café”", "windows-1252"), "€5 “café”"],
      ["iso-8859-1", withBom(TEXT, "utf8"), TEXT],
      ["utf-16", encode("页头", "utf16le"), "页头"],
    ])("a response with charset=%s", async (charset, bytes, text) => {
      const { origin } = await serve((_request, response) => {
        response.writeHead(200, { "content-type": `text/html; charset=${charset}` }).end(bytes);
      });
      expect(await fill(host, marker("a"), { url: origin })).toBe(text);
    });

    test.each([
      ["gbk", '<meta charset="GB2312">', "你好", "页头"],
      ["shift_jis", "<meta charset=shift_jis>", "表示", "ソフト"],
      ["windows-1252", '<meta content="text/html; charset=iso-8859-1" http-equiv=Content-Type>', "déjà", "€5"],
    ])("a %s page keeps its bytes in production, and gets the slice in it", async (charset, meta, own, text) => {
      const bytes = (body) => encode(page(own + body, `<!-- <meta charset="utf-8"> -->${meta}`), charset);
      const options = { slices: { a: `${text}{{title}}` } };
      expect(await fill(host, bytes(marker("a", `title="${own}" `)), options, PRODUCTION)).toEqual(bytes(text + own));
    });

    test("a legacy page keeps bytes that would not survive decoding", async () => {
      const bytes = (body) => Buffer.from(`<meta charset=gbk>\xa2\xe3\xff ${body}`, "latin1");
      expect(await fill(host, bytes(marker("a")), { slices: { a: "页" } })).toEqual(bytes("\xd2\xb3"));
    });

    test("characters that the page's encoding lacks are escaped to suit their place", async () => {
      const slices = { a: 'é页😀<script>f("é页😀")</script><style>a{content:"页"}</style>' };
      const escaped =
        'é&#39029;&#128512;<script>f("é\\u9875\\ud83d\\ude00")</script><style>a{content:"\\9875 "}</style>';
      const bytes = (body) => encode(`<meta charset="windows-1252">${body}`, "windows-1252");
      expect(await fill(host, bytes(marker("a")), { slices })).toEqual(bytes(escaped));
    });

    test("the declaration may come from a slice, which may be in that encoding itself", async () => {
      const head = '<meta charset="gbk"><title>标题</title>';
      const files = { "partials/head.html": encode(head, "gbk") };
      const filled = await fill(host, encode(page("你好", marker("head")), "gbk"), { dir: "partials" }, { files });
      expect(filled).toEqual(encode(page("你好", head), "gbk"));
    });

    test.each(["utf16le", "utf16be"])("a %s page stays so in production", async (charset) => {
      const filled = await fill(host, withBom(page(marker("a")), charset), { slices: { a: TEXT } }, PRODUCTION);
      expect(filled).toEqual(withBom(page(TEXT), charset));
    });

    test("a byte-order mark outranks the page's declaration", async () => {
      const bytes = (body) => withBom(page(body, '<meta charset="gbk">'), "utf8");
      expect(await fill(host, bytes(marker("a")), { slices: { a: TEXT } })).toEqual(bytes(TEXT));
    });

    test("an HTML plugin's page that declares a legacy encoding gets references, which are right in it", async () => {
      const project = createProject(host, { "page.html": page(marker("a"), '<meta charset="gbk">') });
      const slices = new StaticPageSlice({ slices: { a: "页头" } });
      await project.build({ plugins: [htmlPage(host, { template: "page.html" }), slices] });
      expect(project.output("index.html")).toContain("&#39029;&#22836;");
    });

    test("a template whose bytes the HTML plugin has lost is named", async () => {
      const template = encode(page(`你好${marker("a")}`, '<meta charset="gbk">'), "gbk");
      const project = createProject(host, { "page.html": template });
      const slices = new StaticPageSlice({ slices: { a: "A" } });
      const { warnings } = await project.build({ plugins: [htmlPage(host, { template: "page.html" }), slices] });
      expect(warnings).toEqual([expect.stringMatching(/index\.html declares gbk.*Save the template as UTF-8/)]);
    });

    test.each([
      ["GBK", encode(`<p>\n${TEXT}`, "gbk"), "cannot be decoded as UTF-8 (line 2). Save it as UTF-8."],
      ["cut-off UTF-16", withBom(TEXT, "utf16le").subarray(0, 9), "cannot be decoded as UTF-16LE"],
      ["UTF-32", withBom(TEXT, "utf32le"), "cannot be decoded as text"],
    ])("a slice file in %s is named", async (_what, bytes, fault) => {
      const error = await errorOf(host, marker("a"), { dir: "partials" }, { files: { "partials/a.html": bytes } });
      expect(error).toContain(`partials/a.html ${fault}`);
    });

    test("a template in UTF-16 is named", async () => {
      const project = createProject(host, { "page.html": withBom(page(marker("a")), "utf16le") });
      const slices = new StaticPageSlice({ slices: { a: "A" } });
      const { errors } = await project.attempt({ plugins: [htmlPage(host, { template: "page.html" }), slices] });
      expect(errors).toContainEqual(expect.stringMatching(/page\.html is in UTF-16.*Save it as UTF-8/));
    });

    test("a parameter in an encoding that only a slice declares is an error", async () => {
      const slices = { head: '<meta charset="gbk"><title>{{title}}</title>' };
      const error = await errorOf(host, encode(marker("head", 'title="标题" '), "gbk"), { slices });
      expect(error).toContain("index.html has a marker that cannot be decoded as UTF-8");
    });

    test("a response in an unknown charset is named", async () => {
      const { origin } = await serve((_request, response) => {
        response.writeHead(200, { "content-type": "text/html;charset=klingon" }).end("a");
      });
      expect(await errorOf(host, marker("a"), { url: origin })).toContain('/a is in the unknown charset "klingon"');
    });

    test("a page in an undeclared encoding is named, and fails only if the slice could come out wrong", async () => {
      const bytes = (body) => encode(`你好${body}`, "gbk");
      const pages = { "a.html": bytes(marker("ascii")), "b.html": bytes(marker("text")), "c.html": bytes("") };
      const { errors, warnings, project } = await buildCopies(host, pages, { slices: { ascii: "A", text: TEXT } });
      expect(warnings).toEqual([expect.stringContaining("a.html cannot be decoded as UTF-8 (line 1)")]);
      expect(errors).toEqual([expect.stringContaining("b.html cannot be decoded as UTF-8 (line 1)")]);
      expect(project.output("a.html", null)).toEqual(bytes("A"));
    });
  });
