// Beside plugins that add their files during `emit`, and leave the unchanged ones out of a rebuild.
const { addAtEmit, plugin } = require("../support/plugins");
const { createProject, expectClean } = require("../support/project");
const { names, onAsync, recorder } = require("../end/support");

const eachPage = (work) =>
  plugin((api) =>
    api.onAssets("transform", (assets, build) => {
      for (const name of assets.names()) if (name.endsWith(".html")) work(assets, name, build);
    }),
  );
const refuseDrafts = () =>
  eachPage((assets, name, build) => assets.text(name).includes("draft") && build.error(`${name} is a draft`));

/** Each makes page.html out of pages/page.html. */
function pageMakersOf(host) {
  if (host.hasProcessAssets) return [];
  const options = { template: "pages/page.html", filename: "page.html", inject: false };
  const makers = host.htmlPlugins.map((name) => [name, () => new (require(name))(options)]);
  const copier = ["copy-webpack-plugin 5", () => new (require("copy-webpack-plugin5"))([{ from: "pages" }])];
  return host.id === "webpack4" ? [...makers, copier] : makers;
}

module.exports = (host) =>
  describe("an asset that is added during emit", () => {
    test("is transformed before the next emit handler reads it", async () => {
      let seen;
      const reader = onAsync("emit", ({ assets }) => (seen = String(assets["late.html"].source())));
      const { errors } = await createProject(host).attempt({
        plugins: [eachPage((assets, name) => assets.append(name, "!")), addAtEmit("late.html", "late"), reader],
      });
      expect({ errors, seen }).toEqual({ errors: [], seen: "late!" });
    });

    if (host.id !== "webpack3" && host.id !== "rspack") {
      test("keeps the files off the disk when it has an error in production", async () => {
        const project = createProject(host, { "dist/good.js": "the last good build" });
        const { errors } = await project.attempt({
          mode: "production",
          output: host.id === "webpack5" ? { clean: true } : {},
          plugins: [refuseDrafts(), addAtEmit("late.html", "draft")],
        });
        expect(errors).toEqual([expect.stringContaining("late.html is a draft")]);
        expect(project.outputs()).toEqual(["good.js"]);
      });
    }

    for (const [maker, makePage] of pageMakersOf(host)) {
      test(`by ${maker} keeps its error until it is mended`, async () => {
        const project = createProject(host, { "pages/page.html": "draft" });
        const end = recorder();
        const watcher = await project.watch({ plugins: [makePage(), refuseDrafts(), end.plugin] });
        const { errors } = await watcher.after(() => project.write("src/index.js", "1;"));
        expect(errors).toEqual([expect.stringContaining("page.html is a draft")]);
        expect(end.builds).toEqual([]);

        expectClean(await watcher.after(() => project.write("pages/page.html", "final")));
        expect(end.builds.at(-1).files.at(-1).read().toString()).toBe("final");
      });

      test(`by ${maker} keeps its new name, and the files made from it`, async () => {
        const project = createProject(host, { "pages/page.html": "text" });
        const end = recorder();
        const move = eachPage((assets, name) => assets.rename(name, "page/index.htm"));
        const measure = plugin((api) =>
          api.onAssets("derive", (assets) => {
            for (const name of assets.names()) assets.write(`${name}.size`, String(assets.size(name)));
          }),
        );
        const watcher = await project.watch({ plugins: [makePage(), move, measure, end.plugin] });
        for (const text of ["1;", "2;"]) expectClean(await watcher.after(() => project.write("src/index.js", text)));
        expect(end.builds.flatMap(({ removed }) => removed)).toEqual([]);
        expect(names(end.builds.at(-1).files).sort()).toEqual([
          "main.js",
          "main.js.size",
          "page/index.htm",
          "page/index.htm.size",
        ]);
      });
    }

    if (host.id === "webpack4") {
      // JavaScript lists a key that is a number before all others, whenever it was added.
      test("under a name that is a number keeps its error too", async () => {
        const project = createProject(host, { "pages/404": "draft" });
        const [, makeCopies] = pageMakersOf(host).at(-1);
        const refuse = plugin((api) =>
          api.onAssets("transform", (assets, build) => assets.names().includes("404") && build.error("404 is a draft")),
        );
        const watcher = await project.watch({ plugins: [makeCopies(), refuse] });
        const { errors } = await watcher.after(() => project.write("src/index.js", "1;"));
        expect(errors).toEqual([expect.stringContaining("404 is a draft")]);
      });

      test("by copy-webpack-plugin 5 is not put back once its source is deleted", async () => {
        const project = createProject(host, { "pages/a.html": "draft", "pages/b.html": "final" });
        const end = recorder();
        const [, makeCopies] = pageMakersOf(host).at(-1);
        const watcher = await project.watch({ plugins: [makeCopies(), refuseDrafts(), end.plugin] });
        expectClean(await watcher.after(() => (project.remove("pages/a.html"), watcher.watching.invalidate())));
        expect(names(end.builds.at(-1).files)).toEqual(["main.js", "b.html"]);
      });
    }
  });
