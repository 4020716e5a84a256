const fs = require("fs");
const { StaticPageSlice } = require("../..");
const { createProject } = require("../support/project");
const { buildCopies, copyPages, fill, htmlPage, marker, page, serve } = require("./support");

module.exports = (host) =>
  describe("sources", () => {
    test("text, file, URL, and sync and async functions", async () => {
      const { origin } = await serve((_request, response) => response.end("C"));
      const slices = {
        a: "A",
        b: { file: "parts/b.txt" },
        c: { url: origin },
        d: () => "D",
        e: async () => "E",
        f: "",
      };
      const html = Object.keys(slices).map((name) => marker(name));
      expect(await fill(host, html.join("|"), { slices }, { files: { "parts/b.txt": "B" } })).toBe("A|B|C|D|E|");
    });

    test("a name is looked for in slices, then in dir, then at url", async () => {
      const { origin, requests } = await serve((_request, response) => response.end("url"));
      const files = { "partials/a.html": "dir", "partials/shop/b.html": "dir" };
      const options = { slices: { a: "slices" }, dir: "partials", url: origin };
      const html = [marker("a"), marker("shop/b"), marker("c")].join(" ");
      expect(await fill(host, html, options, { files })).toBe("slices dir url");
      expect(requests.map(({ url }) => url)).toEqual(["/c"]);
    });

    test("a name that every object has is an ordinary name", async () => {
      const files = { "partials/constructor.html": "1{{toString}}", "partials/__proto__.html": "{{__proto__}}" };
      const html = marker("constructor", "a=1 ") + marker("__proto__", "__proto__=2 ");
      expect(await fill(host, html, { slices: {}, dir: "partials" }, { files })).toBe("1{{toString}}2");
    });

    test("a function is called for each page with the name, the page and the parameters", async () => {
      const calls = [];
      const slices = { outer: marker("who", 'greeting="a & b" '), who: (call) => (calls.push(call), call.page) };
      const pages = { "a.html": marker("outer"), "docs/b.html": marker("outer") };
      const { project } = await buildCopies(host, pages, { slices });
      expect(Object.keys(pages).map((name) => project.output(name))).toEqual(["a.html", "docs/b.html"]);
      expect(calls).toHaveLength(2);
      expect(calls).toContainEqual({ name: "who", page: "docs/b.html", params: { greeting: "a & b" } });
    });

    test("a file or URL is loaded once a build, whatever pages and names use it", async () => {
      const { origin, requests } = await serve((_request, response) => response.end("remote"));
      const html = page(["a", "b", "c", "d"].map((name) => marker(name)).join(","));
      const project = createProject(host, { "pages/1.html": html, "pages/2.html": html, "partials/c.html": "first" });
      const slices = { a: { url: origin }, b: { url: origin }, d: { file: "partials/c.html" } };
      const rewriteBetweenPages = (data) => (fs.writeFileSync(project.path("partials/c.html"), "second"), data.html);
      const lastPage = htmlPage(host, { filename: "3.html", templateContent: () => rewriteBetweenPages({ html }) });
      await project.build({ plugins: [copyPages(host), lastPage, new StaticPageSlice({ slices, dir: "partials" })] });
      for (const name of project.outputs().filter((each) => each.endsWith(".html"))) {
        expect(project.output(name)).toContain("remote,remote,first,first");
      }
      expect(requests).toHaveLength(1);
    });

    test("loads run side by side, within a page and across pages", async () => {
      const held = [];
      const answerWhenAllHaveCome = (answer) => held.push(answer) === 6 && held.forEach((each) => each());
      const { origin } = await serve(({ url }, response) => answerWhenAllHaveCome(() => response.end(url)));
      const slow = ({ page: name }) => new Promise((resolve) => answerWhenAllHaveCome(() => resolve(name)));
      const pages = {
        "1.html": marker("a") + marker("b") + marker("slow"),
        "2.html": marker("c") + marker("d") + marker("slow"),
      };
      const { errors, project } = await buildCopies(host, pages, { slices: { slow }, url: origin });
      expect(errors).toEqual([]);
      expect(project.output("2.html")).toBe("/c/d2.html");
    });

    test("loads run side by side across the templates of an HTML plugin", async () => {
      const held = [];
      const { origin } = await serve((_request, response) => {
        if (held.push(response) === 2) held.forEach((each) => each.end("remote"));
      });
      const project = createProject(host, { "a.html": page(marker("a")), "b.html": page(marker("b")) });
      const pages = ["a.html", "b.html"].map((name) => htmlPage(host, { template: name, filename: name }));
      await project.build({ plugins: [...pages, new StaticPageSlice({ url: origin })] });
      expect(project.output("b.html")).toContain("remote");
    });

    test("one instance serves several compilers, each from its own context", async () => {
      const project = createProject(host);
      const plugin = new StaticPageSlice({ dir: "partials" });
      const configs = ["one", "two"].map((site) => {
        project.write(`${site}/pages/index.html`, marker("a"));
        project.write(`${site}/partials/a.html`, site);
        const output = { path: project.path(`dist/${site}`) };
        return { context: project.path(site), entry: "../src/index.js", output, plugins: [copyPages(host), plugin] };
      });
      await project.build(configs);
      expect([project.output("one/index.html"), project.output("two/index.html")]).toEqual(["one", "two"]);
    });

    test("a second instance fills what the first one keeps", async () => {
      const project = createProject(host, { "pages/1.html": marker("a") + marker("b"), "pages/2.html": marker("a") });
      const first = new StaticPageSlice({ slices: { a: "A" }, missing: "keep" });
      const { warnings } = await project.build({
        plugins: [copyPages(host), first, new StaticPageSlice({ slices: { b: "B" } })],
      });
      expect([project.output("1.html"), project.output("2.html"), warnings]).toEqual(["AB", "A", []]);
    });

    test.each([
      ["nothing", undefined, ["a.html", "b.HTM", "docs/c.html"]],
      ["a global expression", /\.(php|html)$/g, ["a.html", "d.php", "docs/c.html"]],
      ["the start of a name", "docs/", ["docs/c.html"]],
      ["an array with a function", [(name) => name === "d.php", /^a/], ["a.html", "d.php"]],
    ])("test chooses the assets by %s", async (_what, test, chosen) => {
      const names = ["a.html", "b.HTM", "d.php", "docs/c.html"];
      const pages = Object.fromEntries(names.map((name) => [name, marker("a")]));
      const { project } = await buildCopies(host, pages, { slices: { a: "A" }, test });
      expect(names.filter((name) => project.output(name) === "A")).toEqual(chosen);
    });
  });
