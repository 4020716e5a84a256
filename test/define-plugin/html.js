const fs = require("fs");
const { plugin } = require("../support/plugins");
const { createProject, expectClean } = require("../support/project");

const PAGE = "<!doctype html><html><head></head><body><!-- mark --></body></html>";

module.exports = (host) => {
  const makers = host.htmlPlugins.map((name) => [name, () => require(name), { removeComments: true }]);
  if (host.satisfies("1.0.0")) {
    test.each([
      ["errors", true],
      ["warnings", false],
    ])("an HtmlRspackPlugin without hooks is among the %s with minify: %s", async (kind, minify) => {
      const plugins = [new host.webpack.HtmlRspackPlugin({ minify }), plugin((api) => api.onHtml(() => {}))];
      const { errors, warnings } = await createProject(host).attempt({ plugins });
      expect({ errors, warnings }).toEqual({
        errors: [],
        warnings: [],
        [kind]: [expect.stringMatching(/has no hooks.*1\.0\.1/s)],
      });
    });
  } else if (host.id === "rspack") makers.push(["HtmlRspackPlugin", () => host.webpack.HtmlRspackPlugin, true]);
  if (makers.length === 0) {
    // Only here, where no real one is ever loaded.
    return test("an html-webpack-plugin with unknown hooks is reported", async () => {
      class HtmlWebpackPlugin {
        apply() {}
      }
      const plugins = [new HtmlWebpackPlugin(), plugin((api) => api.onHtml(() => {}))];
      const { warnings } = await createProject(host).build({ plugins });
      expect(warnings).toEqual([expect.stringContaining("none of the known hooks")]);
    });
  }

  if (host.remakesPages) {
    test("a page that stays in the cache is reported, when the plugin was applied too late to turn that off", async () => {
      const project = createProject(host, { "page.html": PAGE, "text.txt": "one" });
      const compiler = project.compiler({ plugins: [new (require(host.htmlPlugins[0]))({ template: "page.html" })] });
      plugin((api) => api.onHtml((_page, build) => void build.watchPath("text.txt"))).apply(compiler);
      const watcher = await project.watch(compiler);
      const { warnings } = await watcher.after(() => project.write("text.txt", "two"));
      expect(warnings).toEqual([expect.stringContaining("a page is out of date")]);
    });
  }

  describe.each(makers)("pages of %s", (maker, load, minify) => {
    const page = (filename = "index.html") => new (load())({ template: "page.html", filename, minify });

    test("are edited before they are minified, once each", async () => {
      const project = createProject(host, { "page.html": PAGE });
      const fill = async ({ name, html }) => html.replace("<!-- mark -->", `<p>${name}</p><!-- mark -->`);
      await project.build({ plugins: [plugin((api) => api.onHtml(fill)), page("a.html"), page("b.html")] });
      for (const name of ["a.html", "b.html"]) {
        expect(project.output(name).match(/<p>.*?html|<!--/g)).toEqual([`<p>${name}`]);
      }
    });

    test("are edited by rising order", async () => {
      const project = createProject(host, { "page.html": PAGE });
      const add = (order) =>
        plugin((api) => api.onHtml(({ html }) => html.replace("<!--", `(${order})<!--`), { order }));
      await project.build({ plugins: [add(2), page(), add(undefined), add(1), add(-1)] });
      expect(project.output("index.html")).toContain("(-1)(undefined)(1)(2)");
    });

    test("a failing handler is named with the page", async () => {
      const project = createProject(host, { "page.html": PAGE });
      const { errors } = await project.attempt({ plugins: [page(), plugin((api) => api.onHtml(() => 5))] });
      expect(errors).toEqual([expect.stringMatching(/Probe: its onHtml handler failed on index.html.*returned 5/)]);
    });

    if (maker !== "HtmlRspackPlugin") {
      test("are made again when a file that the handler watches changes", async () => {
        const project = createProject(host, { "page.html": PAGE, "text.txt": "one" });
        const fill = ({ html }, build) => {
          build.watchPath("text.txt");
          return html.replace("<!-- mark -->", fs.readFileSync(project.path("text.txt"), "utf8"));
        };
        const watcher = await project.watch({ plugins: [page(), plugin((api) => api.onHtml(fill))] });
        for (const text of ["two", "three"]) {
          await watcher.after(() => watcher.watching.invalidate());
          expectClean(await watcher.after(() => project.write("text.txt", text)));
          expect(project.output("index.html")).toContain(text);
        }
      });
    }
  });
};
