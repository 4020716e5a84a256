const { errorOf, fill, marker } = require("./support");

module.exports = (host) =>
  describe("markers", () => {
    test("are read as people type them", async () => {
      const typed = [
        '<!--inject:name="a"-->',
        "<!-- inject:name='a' -->",
        "<!-- inject:name=a -->",
        "<!--inject:name=a-->",
        '<!--\r\n\tINJECT : Name\r\n  =  "a"\r\n-->',
        '<!--\u00a0inject:name="a"\u3000-->',
        '<!--- inject:name=" a " --->',
      ];
      expect(await fill(host, typed.join(""), { slices: { a: "A" } })).toBe("A".repeat(typed.length));
    });

    test("are text in a script, a style, a textarea and an attribute", async () => {
      const inert =
        `<script>const s = '${marker("a")}';</script><STYLE media="a>b">/* ${marker("a")} */</STYLE >` +
        `<textarea>${marker("a")}</textarea><p title='> ${marker("a")}' data-x="<script>">`;
      expect(await fill(host, inert + marker("a"), { slices: { a: "A" } })).toBe(`${inert}A`);
    });

    test("are filled in a title, a template, a noscript and after an empty SVG style", async () => {
      const around = (text) =>
        `<title>On <script> ${text}</title><template>${text}</template><noscript>${text}</noscript>` +
        `<svg><style/><title/></svg>${text}`;
      expect(await fill(host, around(marker("a")), { slices: { a: "A" } })).toBe(around("A"));
    });

    test("follow a <script/> in SVG, where it closes itself, and are text after one in HTML", async () => {
      const around = (text) => `<svg><script href="a.js"/></svg>${text}<script src="b.js"/>${marker("a")}</script>`;
      expect(await fill(host, around(marker("a")), { slices: { a: "A" } })).toBe(around("A"));
    });

    test("other tools' comments are left alone", async () => {
      const others =
        "<!-- inject:js --><!-- endinject --><!-- inject:namespace --><!--[if IE]><p><![endif]-->" +
        '<!--#include virtual="a" --><!-- see inject:name="a" -->';
      expect(await fill(host, others + marker("a"), { slices: { a: "A" } })).toBe(`${others}A`);
    });

    test.each([
      ["<!-- inject:name -->", "it names no slice"],
      ['<!-- inject:name="" -->', "it names no slice"],
      ["<!-- inject:name= -->", "name= has no value"],
      ['<!-- inject:name="a -->', "the quote after name= is never closed"],
      ['<!-- inject:name=a" -->', "needs quotes on both sides"],
      ["<!-- inject:name=“a” -->", "typographic quotes"],
      ['<!-- inject:name="a" x=1 x=2 -->', "x is given twice"],
      ['<!-- inject:name="a" ><p>text</p><!-- next -->', "is no attribute"],
      ['<!-- inject:name="a"', "never closed with -->"],
    ])("%s is an error", async (typed, reason) => {
      const error = await errorOf(host, `<p>\n${typed}`, { slices: { a: "A" }, missing: "keep" });
      expect(error).toContain("StaticPageSlice: index.html has a marker on line 2 that cannot be read");
      expect(error).toContain(reason);
    });

    test("slices may hold markers, and be used twice", async () => {
      const slices = { a: `[${marker("b")}${marker("c")}]`, b: async () => `(${marker("c")})`, c: "C" };
      expect(await fill(host, marker("a") + marker("c"), { slices })).toBe("[(C)C]C");
    });

    test("a cycle is an error that shows the chain", async () => {
      const files = { "partials/a.html": marker("b"), "partials/b.html": marker("c"), "partials/c.html": marker("b") };
      const error = await errorOf(host, marker("a"), { dir: "partials" }, { files });
      expect(error).toContain("index.html has a cycle of slices: a -> b -> c -> b.");
    });

    test("a function may ask for itself until its parameters end it", async () => {
      const count = ({ params: { n } }) => (n > 0 ? n + marker("count", `n=${n - 1} `) : "go");
      expect(await fill(host, marker("count", "n=3 "), { slices: { count } })).toBe("321go");
    });

    test("parameters are filled in escaped, and other braces stay", async () => {
      const vue = "{{ message }} {{name}} {{ title | upper }} {{{title}}} {{Title}}";
      const slices = { a: `{{title}} {{ title }} [{{flag}}] {{data-id}} ${vue}` };
      const escaped = "&lt;b&gt; &amp; &quot;x&quot; {{flag}}";
      const html = marker("a", `title='<b> & "x" {{flag}}' flag data-id=7 `);
      expect(await fill(host, html, { slices })).toBe(`${escaped} ${escaped} [] 7 ${vue}`);
    });

    test("a parameter that is passed on is escaped once, and never becomes a marker", async () => {
      const slices = { a: marker("{{part}}", 'text="{{title}}" '), b: "{{text}}{{title}}" };
      const html = marker("a", `part=b title='"R&D" <!-- inject:name=b' `);
      expect(await fill(host, html, { slices })).toBe("&quot;R&amp;D&quot; &lt;!-- inject:name=b{{title}}");
    });

    test("$& and its kin stay text", async () => {
      const slices = { a: "$& $1 $` $' $$ {{price}}" };
      expect(await fill(host, `x${marker("a", 'price="$$5 $`" ')}y`, { slices })).toBe("x$& $1 $` $' $$ $$5 $`y");
    });
  });
