// What people type and save by mistake. None of it depends on the bundler.
const fs = require("fs");
const { encode } = require("iconv-lite");
const { StaticPageSlice } = require("../..");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");
const { buildCopies, errorOf, fill, htmlPage, marker, page, serve } = require("./support");

const host = useHost("webpack5");

/** One build with a page for each item. Resolves to what was said about each. */
async function saidAbout(pages, options, config) {
  const named = Object.fromEntries(pages.map((html, at) => [`${at}.html`, html]));
  const { errors, warnings } = await buildCopies(host, named, options, config);
  const all = [...errors.map((text) => `error ${text}`), ...warnings.map((text) => `warning ${text}`)];
  return Object.keys(named).map((name) => all.filter((text) => text.includes(`: ${name} `)).join("\n\n"));
}
const matching = (cases) => cases.map((each) => expect.stringMatching(each.at(-1)));

describe("markers", () => {
  const slices = { a: "A", js: "script", header: "H" };

  test("that look right are filled", async () => {
    const typed = [
      '<!-- inject：name="a" -->',
      '<!-- inject:name＝"a" -->',
      '<!--\u200binject\u200b:\ufeffname="a"\u200b -->',
      '<!-- inject:title="x" name="a" -->',
    ];
    expect(await fill(host, typed.join(""), { slices })).toBe("A".repeat(typed.length));
    const inGbk = (html) => encode(`<meta charset="gbk">${html}`, "gbk");
    expect(await fill(host, inGbk(typed[0]), { slices })).toEqual(inGbk("A"));
  });

  test("that are nearly right are errors", async () => {
    const starts = ["inject name", "inject;name", "inject-name", "inject_name", "inject.name", "inject::name"]
      .concat(["injectname", "inject=name", "injcet:name", "injec:name", "injects:name", "inject:nmae", "inject:names"])
      .concat([
        "#inject:name",
        "@inject:name",
        "! inject:name",
        "— inject:name",
        "ｉｎｊｅｃｔ：ｎａｍｅ",
        "inject:",
        "inject",
      ])
      .concat(['inject title="x" name']);
    const typed = [
      ...starts.map((start) => `<!-- ${start}="a" -->`),
      ...['<!-- inject:"a" -->', '<!-- inject name "a" -->', "<!-- inject:name=&quot;a&quot; -->"],
      ...["<!—", "<!–", "<!-", "<! --", "<--", "<!", "< !--", "<！--", "＜!--", "《！——", "!--", "<"].map(
        (opening) => `${opening}inject:name="a" —>`,
      ),
      ...['<!— inject:name="a" —>', '<!- INJECT:NAME="a" ->', '<!-- inject:name="a" —><!-- next -->'],
    ];
    const said = await saidAbout(
      typed.map((html) => `<p>\r${html}`),
      { slices, missing: "keep" },
    );
    expect(said.map((text, at) => [typed[at], text])).toEqual(
      typed.map((html) => [
        html,
        expect.stringMatching(/^error .* a marker on line 2 that cannot be read[^]*Expected/),
      ]),
    );
  });

  test("that name a slice in another way are warnings", async () => {
    const typed = ["inject:header", "inject: header.html", 'inject:src="header"', 'inject:footer title="x"'];
    const said = await saidAbout(
      typed.map((text) => `<!-- ${text} -->`),
      { slices, dir: "partials" },
      { files: { "partials/footer.html": "F" } },
    );
    expect(said).toEqual(typed.map(() => expect.stringMatching(/^warning [^]*Expected: <!-- inject:name="\w+er" -->/)));
  });

  test("of other tools, and words about ours, are left alone", async () => {
    const others = [
      "<!-- inject:js --><!-- inject:head:css --><!-- injector:js --><!-- inject:partials --><!-- inject:svg -->",
      '<!-- inject styles here --><!-- inject name of the user here --><!-- insert:name="a" --><!-- project name="a" -->',
      "<!-- inject:header --><!-- endinject -->",
      `<?php echo '<!-- inject:name="a" -->' ?>`,
      '<!-- 用法 inject:name="a" --><!-- TODO: inject:name="a" --><!-- <!-- inject:name="a" --> -->',
      '<code>&lt;!-- inject:name="a" --&gt;</code><code>&lt;!-- inject:name="a" --></code><code>inject:name="a"</code>',
      '{{!-- inject:name="a" --}}<p title=\'<!- inject:name="a" ->\'><xmp><!-- inject:name="a" --></xmp>',
    ];
    const pages = Object.fromEntries(others.map((html, at) => [`${at}.html`, html]));
    const { errors, warnings, project } = await buildCopies(host, pages, { slices });
    expect([...errors, ...warnings, ...Object.keys(pages).map((name) => project.output(name))]).toEqual(others);
  });

  test.each([
    ['<!-- inject name="a" -->', /page\.html has a marker on line 1 that cannot be read/],
    ['<!-- inject：name="a" -->', /page\.html had its markers removed by html-loader/],
  ])("%s is reported though html-loader strips it", async (typed, message) => {
    const project = createProject(host, { "page.html": page(typed) });
    const { errors } = await project.attempt({
      module: { rules: [{ test: /\.html$/, loader: "html-loader", options: { minimize: true } }] },
      plugins: [htmlPage(host, { template: "page.html" }), new StaticPageSlice({ slices })],
    });
    expect(errors).toEqual([expect.stringMatching(message)]);
  });
});

describe("names", () => {
  test("a slice that is not found names its near miss", async () => {
    const saved = [
      "header.html",
      "shop/cart.html",
      "Menu.html",
      "_aside.html",
      "news.html.txt",
      "logo.html.html",
    ].concat(["map.htm", "faq.HTML", "tips.rtf", ".old.html.icloud", "team - Copy.html", "._map.html"]);
    const cases = [
      ...["header.html", "partials/header", "./header", "/header", "Header", "header\u200b"].map((name) => [
        name,
        /Did you mean "header"\?/,
      ]),
      ...["cart", "shop\\cart", "shop/crat"].map((name) => [name, /Did you mean "shop\/cart"\?/]),
      ["menu", /Did you mean "Menu"\? Upper and lower case count/],
      ["aside", /Did you mean "_aside"/],
      ["team", /Did you mean "team - Copy"/],
      ["news", /There is partials\/news\.html\.txt\. Rename it to news\.html/],
      ["logo", /There is partials\/logo\.html\.html\. Rename it to logo\.html/],
      ["map", /There is partials\/map\.htm\./],
      ["faq", /There is partials\/faq\.HTML\./],
      ["tips", /There is partials\/tips\.rtf\./],
      ["old", /iCloud has yet to download/],
    ];
    const files = Object.fromEntries(saved.map((name) => [`partials/${name}`, "text"]));
    const pages = cases.map(([name]) => marker(name));
    expect(await saidAbout(pages, { dir: "partials" }, { files })).toEqual(matching(cases));
  });

  test("so do a file and a dir", async () => {
    const slices = { 0: { file: "parts\\header.html" }, 1: { file: "Parts/haeder.html" }, 2: { file: "parts/header" } };
    const said = await saidAbout(
      [0, 1, 2, 3].map((at) => marker(at)),
      { slices, dir: "Part" },
      { files: { "parts/header.html": "H" } },
    );
    expect(said).toEqual([
      ...Array(3).fill(expect.stringContaining("does not exist. Did you mean parts/header.html?")),
      expect.stringContaining('Did you mean parts for "dir"?'),
    ]);
  });

  test("an accented name is found as macOS saves it", async () => {
    const files = { "partials/cafe\u0301.html": "1", "partials/thé.html": "2" };
    const html = marker("café") + marker("the\u0301") + marker("cre\u0300me");
    expect(await fill(host, html, { dir: "partials", slices: { crème: "3" } }, { files })).toBe("123");
  });

  test("a name that is found only where case does not count is pointed out", async () => {
    const project = createProject(host, { "page.html": page(marker("shop/a")), "partials/Shop/a.html": "A" });
    // What Windows and macOS do by themselves.
    if (!fs.existsSync(project.path("partials/shop"))) fs.symlinkSync("Shop", project.path("partials/shop"));
    const plugins = [htmlPage(host, { template: "page.html" }), new StaticPageSlice({ dir: "partials" })];
    expect((await project.build({ plugins })).warnings).toEqual([
      expect.stringContaining("partials/shop/a.html is spelled partials/Shop/a.html on disk"),
    ]);
  });
});

describe("content", () => {
  test("a path or a URL given as text is reported", async () => {
    const cases = [
      ...["./parts/header.html", "parts\\header.html", "header.html"].map((path) => [path, /^error .*write \{ file: /]),
      ...["gone.html", "../a/b", "C:\\site\\my parts\\a.htm"].map((path) => [path, /^warning .*looks like a path/]),
      ["https://cms.invalid/a?token=secret", /^warning .*is a URL(?!.*secret)/],
      ...["Closed on Sunday.", "1.2.3", "and/or", "See index.html", "src", "site.invalid"].map((text) => [text, /^$/]),
      [() => "parts/header.html", /^$/],
    ];
    const options = { slices: { ...cases.map(([text]) => text) }, dir: "parts" };
    const pages = cases.map((_case, at) => marker(at));
    expect(await saidAbout(pages, options, { files: { "parts/header.html": "H" } })).toEqual(matching(cases));
  });

  const LOGIN = "<!DOCTYPE html><html><head><title>Sign in</title></head><body>Password</body></html>";

  test("a whole document is refused, from any source", async () => {
    const { origin } = await serve(({ url }, response) => {
      if (url === "/moved") response.writeHead(302, { location: "/login?next=secret" }).end();
      else response.end(LOGIN);
    });
    const slices = { text: `<!-- saved -->\n${LOGIN}`, call: () => LOGIN, outer: `<p>${marker("text")}` };
    Object.assign(slices, { open: "<!doctype html><title>Sign in</title><p>", body: "<body>Password</body>" });
    const pages = ["text", "call", "outer", "open", "body", "file", "remote"].map((name) => page(marker(name)));
    const files = { "partials/file.html": LOGIN };
    const said = await saidAbout(
      [...pages, `${marker("text")}<p>`, marker("moved")],
      { slices, dir: "partials", url: origin },
      { files },
    );
    expect(said).toEqual(Array(9).fill(expect.stringMatching(/^error .* is a whole document/)));
    expect(said[8]).toContain(`/moved (redirected to ${origin}/login?...), titled "Sign in"`);
  });

  test("a slice may be the start of its page's document, or all of it", async () => {
    const slices = { top: "<!doctype html><html><head></head><body>", end: "</body></html>", all: LOGIN };
    Object.assign(slices, { html: "<html><body>", head: "<head></head>", code: '<script>w("<html>")</script>' });
    slices.svg = "<svg><foreignObject><body>a</body></foreignObject></svg>";
    const pages = [
      `${marker("top")}<p>${marker("end")}`,
      `\ufeff<!-- note -->\n${marker("all")}\n`,
      `<!doctype html>${marker("html")}<p>`,
      `<!doctype html><html>${marker("head")}<body>${marker("code")}${marker("svg")}`,
    ];
    expect(await saidAbout(pages, { slices })).toEqual(["", "", "", ""]);
  });

  test("a slice that leaves something open, or is no HTML, is reported", async () => {
    const cases = [
      ["<p>\n<!-- note", /^warning .*ends inside a comment, opened on line 2/],
      ['<script src="a.js"/>', /^warning .*ends inside a <script>/],
      ['<!-- a --><p title="a>', /^warning .*ends inside a tag/],
      ["<title>a", /^warning .*ends inside an element such as <title>/],
      ["<div><p>1 < 2 <?php echo 1;", /^$/],
      ["{\\rtf1\\ansi <p>}", /^error .*is rich text.*Make Plain Text/],
      ["version https://git-lfs.github.com/spec/v1\noid", /^error .*git lfs pull/],
    ];
    const pages = cases.map((_case, at) => marker(at));
    expect(await saidAbout(pages, { slices: { ...cases.map(([text]) => text) } })).toEqual(matching(cases));
  });
});

describe("encodings", () => {
  // Its bytes in GBK are "Ŀ¼" in UTF-8.
  const TWO_WAYS = "目录";
  const META = '<meta charset="gbk">';

  test("a declaration decides in a file and in a response, and another reading is pointed out", async () => {
    const { origin } = await serve(({ url }, response) => {
      if (url === "/meta") response.end(encode(META + TWO_WAYS, "gbk"));
      else response.writeHead(200, { "content-type": "text/html; charset=gbk" }).end(encode(TWO_WAYS, "gbk"));
    });
    const html = `<meta charset="utf-8">${marker("file")}${marker("meta")}${marker("header")}`;
    const config = { files: { "partials/file.html": encode(META + TWO_WAYS, "gbk") } };
    const { project, warnings } = await buildCopies(host, { "a.html": html }, { dir: "partials", url: origin }, config);
    expect(project.output("a.html").replace(/<.*?>/g, "")).toBe(TWO_WAYS.repeat(3));
    expect(warnings).toEqual(
      Array(3).fill(expect.stringMatching(/read as gbk.*valid utf-8 too: "目录" could be "Ŀ¼"/)),
    );
  });

  test("what is left in doubt is said", async () => {
    const files = {
      "partials/0.html": encode(TWO_WAYS, "gbk"),
      "partials/1.html": TWO_WAYS,
      "partials/2.html": "\ufeffcafé",
      "partials/3.html": `${META}€ `,
      "partials/4.html": '<meta charset="utf8mb4">é',
    };
    const slices = { 5: () => encode("café", "latin1").toString(), 6: encode("a", "utf16le").toString(), 7: META };
    const pages = [0, 1, 2, 3, 4, 5, 6].map((at) => META + marker(at));
    expect(
      await saidAbout([...pages, `${marker(7)}<meta charset=utf-8>`], { dir: "partials", slices }, { files }),
    ).toEqual([
      expect.stringMatching(/^warning .*is in gbk, and partials\/0\.html was read as UTF-8.*"Ŀ¼" could be "目录"/),
      "",
      "",
      expect.stringMatching(/^warning .*declares gbk, but is UTF-8/),
      "",
      expect.stringMatching(/^warning .*U\+FFFD/),
      expect.stringMatching(/^error .*NUL characters/),
      expect.stringMatching(/^warning .*declares utf-8, but a slice declares gbk before that/),
    ]);
  });

  test("a byte-order mark is dropped from text and from what a function returns", async () => {
    const slices = { a: "\ufeffA", b: () => "\ufeffB" };
    expect(await fill(host, `.${marker("a")}${marker("b")}`, { slices })).toBe(".AB");
  });

  test("a file that is neither what it declares nor UTF-8 is an error", async () => {
    const files = { "partials/a.html": Buffer.from(`${META}\xff `, "latin1") };
    expect(await errorOf(host, marker("a"), { dir: "partials" }, { files })).toContain("cannot be decoded as GBK");
  });
});
