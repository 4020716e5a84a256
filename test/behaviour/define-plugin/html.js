const fs = require("fs");
const { plugin } = require("../../support/plugins");
const { createProject, expectClean } = require("../../support/project");

const PAGE = "<!doctype html><html><head></head><body><!-- mark --></body></html>";

module.exports = (host) => {
  const makers = host.htmlPlugins.map((name) => [name, () => require(name), { removeComments: true }]);
  if (host.id === "rspack") makers.push(["HtmlRspackPlugin", () => host.webpack.HtmlRspackPlugin, true]);
  if (makers.length === 0) return;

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
