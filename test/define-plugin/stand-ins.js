const SpeedMeasurePlugin = require("speed-measure-webpack-plugin");
const { EndWebpackPlugin, legacy, StaticPageSlice } = require("../..");
const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");

const handing = (standIn) => (plugins) =>
  plugins.map((inner) => ({ apply: (compiler) => inner.apply(standIn(compiler)) }));
const forwarding = (real) => ({
  get: (_blank, key) => real[key],
  set: (_blank, key, to) => Reflect.set(real, key, to),
});

/** Notes each event that it hears, and writes a file. */
const witness = (heard) =>
  plugin((api) => {
    api.onStart(() => heard.push("start"));
    api.onAssets("add", (assets) => assets.write("added.txt", "x"));
    const output = api.trackOutput();
    api.onDone((_stats, { written }) =>
      heard.push(
        `done ${written} ${output()
          .files.map(({ name }) => name)
          .sort()}`,
      ),
    );
    api.onFailed(() => heard.push("failed"));
  });

module.exports = (host) =>
  describe("behind a plugin that hands it a stand-in for the compiler", () => {
    // On webpack 5.0 the plugin that it adds for its own report calls a deprecated hook.
    const measured = (plugins) =>
      new SpeedMeasurePlugin({ outputTarget() {} })
        .wrap({ plugins })
        .plugins.slice(0, host.id === "webpack50" ? -1 : undefined);
    const canMeasure = host.id !== "rspack";
    const wrappers = [
      ["a bare proxy", handing((compiler) => new Proxy(compiler, {}))],
      ["a proxy of a proxy", handing((compiler) => new Proxy(new Proxy(compiler, {}), { get: Reflect.get }))],
      ["an object that inherits from it", handing(Object.create)],
      ...(canMeasure
        ? [["a proxy that forwards from a blank target", handing((real) => new Proxy({}, forwarding(real)))]]
        : []),
      ...(canMeasure ? [["speed-measure-webpack-plugin", measured]] : []),
    ];

    test.each(wrappers)("every handler runs: %s", async (_what, wrap) => {
      const project = createProject(host);
      const heard = [];
      const attempt = () =>
        project.attempt({ plugins: wrap([witness(heard), new EndWebpackPlugin(() => heard.push("deploy"))]) });
      expect(await attempt()).toMatchObject({ fatal: undefined, errors: [], deprecations: [] });
      project.write("src/index.js", "(");
      await attempt();
      expect(heard).toEqual(["start", "done true added.txt,main.js", "deploy", "start", "failed"]);
    });

    if (!canMeasure) return;

    test("measured plugins share their stages, and an old one runs", async () => {
      const project = createProject(host);
      const report = plugin(
        (api) => api.onAssets("report", (assets) => assets.write("list", assets.text("a"))),
        "Report",
      );
      const add = plugin((api) => api.onAssets("add", (assets) => assets.write("a", "added")), "Add");
      const old = legacy({
        apply: (compiler) =>
          compiler.plugin("emit", (compilation, callback) => {
            const ids = String(compilation.chunks.map((chunk) => chunk.files[0]));
            compilation.assets.old = { source: () => ids, size: () => ids.length };
            callback();
          }),
      });
      await project.build({ plugins: measured([report, add, old]) });
      expect([project.output("list"), project.output("old")]).toEqual(["added", "main.js"]);
    });

    // A beta of html-webpack-plugin 4 keys its cache on the compiler, and so fails behind a stand-in by itself.
    const released = host.htmlPlugins.filter((name) => !require(`${name}/package.json`).version.includes("beta"));
    test.each(released.length > 0 ? released : ["no HTML plugin"])(
      "while watching, with %s measured too",
      async (name) => {
        const project = createProject(host, {
          "page.html": '<body><!-- inject:name="top" --></body>',
          "parts/top.html": "one",
        });
        const listed = [];
        const pages = host.htmlPlugins.includes(name)
          ? new (require(name))({ template: "page.html", filename: "a.php", minify: { removeComments: true } })
          : plugin((api) => api.onAssets("add", (assets) => assets.write("a.html", '<!-- inject:name="top" -->')));
        const end = new EndWebpackPlugin((_stats, { files }) => listed.push(String(files.at(-1).read())));
        const watcher = await project.watch({ plugins: measured([pages, new StaticPageSlice({ dir: "parts" }), end]) });
        // Until the watcher is attached an edit can go unseen, so it is repeated.
        const timer = setInterval(() => project.write("parts/top.html", "two"), 500);
        await watcher
          .until(() => watcher.builds.length > 1 && listed.at(-1)?.includes("two"))
          .finally(() => clearInterval(timer));
        expect(watcher.builds.flatMap(({ errors, warnings }) => [...errors, ...warnings])).toEqual([]);
        expect([listed[0], listed.at(-1)]).toEqual([expect.stringContaining("one"), expect.stringContaining("two")]);
      },
    );
  });
