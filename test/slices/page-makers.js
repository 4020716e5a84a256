const { StaticPageSlice } = require("../..");
const { addAtEmit } = require("../support/plugins");
const { createProject } = require("../support/project");
const { copyPages, htmlPage, marker, page } = require("./support");

const slices = { header: "<header>Café</header>" };
const TEMPLATE = page(marker("header"));

module.exports = (host) => {
  const makers = host.htmlPlugins.map((name) => [name, () => require(name)]);
  if (host.id === "rspack") makers.push(["HtmlRspackPlugin", () => host.webpack.HtmlRspackPlugin]);

  describe.each(makers)("pages of %s", (maker, load) => {
    const minify = maker === "html-webpack-plugin3" ? { minify: { removeComments: true } } : {};
    const make = (filename) => new (load())({ template: "page.html", filename, ...minify });

    test.each(["first", "last"])("get their slices in production, with the plugin %s", async (place) => {
      const project = createProject(host, { "page.html": TEMPLATE });
      const plugins = [new StaticPageSlice({ slices }), make("index.html"), make("view.php")];
      const { warnings } = await project.build({
        mode: "production",
        plugins: place === "first" ? plugins : plugins.reverse(),
      });
      expect(warnings).toEqual([]);
      expect(project.output("index.html")).toContain(slices.header);
      expect(project.output("view.php")).toContain(slices.header);
    });

    test("are chosen by test", async () => {
      const project = createProject(host, { "page.html": TEMPLATE });
      await project.build({ plugins: [make("a.html"), make("b.html"), new StaticPageSlice({ slices, test: /^b/ })] });
      expect(["a.html", "b.html"].map((name) => project.output(name).includes("Café"))).toEqual([false, true]);
    });

    test.each(["shop/", "./shop/"])("are chosen by the test %s, with or without ./ in their name", async (test) => {
      const project = createProject(host, { "page.html": TEMPLATE });
      const names = ["./shop/a.html", "shop/b.html", "./c.html"];
      await project.build({ plugins: [...names.map((name) => make(name)), new StaticPageSlice({ slices, test })] });
      expect(names.map((name) => project.output(name).includes("Café"))).toEqual([true, true, false]);
    });

    test("report a problem once", async () => {
      const project = createProject(host, { "page.html": TEMPLATE });
      const filename = maker === "html-webpack-plugin3" ? "a.html" : "a.[contenthash:8].html";
      const plugins = [new (load())({ template: "page.html", filename, minify: false })];
      const { warnings } = await project.build({ plugins: [...plugins, new StaticPageSlice({ missing: "warn" })] });
      expect(warnings).toEqual([expect.stringContaining('asks for the slice "header"')]);
    });
  });

  if (host.id === "webpack3") return;

  describe("other pages", () => {
    test.each(["first", "last"])("copies get their slices in production, with the plugin %s", async (place) => {
      const project = createProject(host, { "pages/index.html": TEMPLATE, "pages/plain.html": page("") });
      const plugins = [new StaticPageSlice({ slices }), copyPages(host)];
      const { warnings } = await project.build({
        mode: "production",
        plugins: place === "first" ? plugins : plugins.reverse(),
      });
      expect(warnings).toEqual([]);
      expect(project.output("index.html")).toContain(slices.header);
    });

    test("a page that an old plugin adds at emit gets its slices", async () => {
      const project = createProject(host);
      const plugins = [new StaticPageSlice({ slices }), addAtEmit("late.html?v=1", TEMPLATE)];
      expect((await project.attempt({ plugins })).errors).toEqual([]);
      expect(project.output("late.html")).toBe(page(slices.header));
    });

    const withHtmlLoader = (project, options) => ({
      mode: "production",
      module: { rules: [{ test: /\.html$/, loader: host.major === 4 ? "html-loader1" : "html-loader", options }] },
      plugins: [htmlPage(host, { template: project.path("page.html") }), new StaticPageSlice({ slices })],
    });

    test("an html-loader template gets its slices", async () => {
      const project = createProject(host, { "page.html": TEMPLATE });
      const { warnings } = await project.build(withHtmlLoader(project, { minimize: false }));
      expect(warnings).toEqual([]);
      expect(project.output("index.html")).toContain(slices.header);
    });

    test("markers that html-loader has stripped are an error with the setting to change", async () => {
      const project = createProject(host, { "page.html": TEMPLATE });
      const { errors } = await project.attempt(withHtmlLoader(project, {}));
      expect(errors).toEqual([expect.stringMatching(/page\.html .* by html-loader .*"header".* minimize: false/)]);
    });

    test("html-loader may minify a template without markers", async () => {
      const project = createProject(host, { "page.html": page(`<!-- note --><textarea>${marker("a")}</textarea>`) });
      expect((await project.build(withHtmlLoader(project, {}))).warnings).toEqual([]);
    });

    test("markers that another loader has stripped are a warning", async () => {
      const loader =
        'module.exports = (html) => `module.exports = ${JSON.stringify(html.replace(/<!--.*?-->/g, ""))}`;';
      const project = createProject(host, { "page.html": TEMPLATE, "strip.js": loader });
      const template = `${project.path("strip.js")}!${project.path("page.html")}`;
      const { warnings } = await project.build({
        plugins: [htmlPage(host, { template }), new StaticPageSlice({ slices })],
      });
      expect(warnings).toEqual([expect.stringMatching(/page\.html .* by strip\.js .* removeComments: false/)]);
    });

    // Neither Rspack nor copy-webpack-plugin before 6 says where a copy came from.
    if (host.id === "rspack" || host.satisfies("<4.40")) return;

    test("markers that were stripped from a copy are a warning", async () => {
      const project = createProject(host, { "pages/index.html": TEMPLATE });
      const transform = (content) => content.toString().replace(/<!--.*?-->/g, "");
      const { warnings } = await project.build({
        plugins: [copyPages(host, { transform }), new StaticPageSlice({ slices })],
      });
      expect(warnings).toEqual([expect.stringMatching(/markers of pages\/index\.html .* removeComments: false/)]);
    });
  });
};
