const { doctorProject, examine, pluginPackage } = require("./support");

const expands = (template) => `compiler.hooks.emit.tap("x", (compilation) => void compilation.getPath(${template}));`;
const PACKAGES = {
  ...pluginPackage("names", "Names", expands("this.options.filename")),
  ...pluginPackage("fixed", "Fixed", expands(`"[hash]"`)),
  ...pluginPackage("suffix", "Suffix", expands(`compiler.options.mode + ".[hash].js"`)),
  ...pluginPackage("passes", "Passes", expands("compiler.options.output.publicPath")),
  ...pluginPackage("both", "Both", expands(`compiler.webpack ? "[fullhash].txt" : "[hash].txt"`)),
};
const banner = (options) => `new webpack.BannerPlugin(${options})`;
const names = (filename) => `Object.assign(new (require("names"))(), { options: { filename: ${filename} } })`;
const plain = (name) => `new (require("${name}"))()`;

module.exports = (host) => {
  /** Each finding as `[name, line of the config, fix]`. The options are on line 2, and each plugin has a line after it. */
  async function flagged(options, plugins) {
    const config = [`const webpack = require("webpack");`, `module.exports = { mode: "none", ${options}, plugins: [`];
    const project = doctorProject(host, {
      ...PACKAGES,
      "src/index.js": `import("./lazy");`,
      "src/lazy.js": "",
      "webpack.config.js": [...config, plugins.join(",\n"), "] };"].join("\n"),
    });
    const report = await examine(project);
    return [
      ...report.others.flatMap(({ name, findings }) => findings.map(({ line, fix }) => [name, line, fix])),
      ...report.plugins.flatMap(({ name, findings }) => findings.map(({ api }) => [name, api])),
    ].sort();
  }

  describe(`the doctor's search for [hash] on ${host.id}`, () => {
    test.each([
      ["first", (list) => list],
      ["last", (list) => [...list].reverse()],
    ])("names every user when a banner comes %s", async (_place, order) => {
      const mine = [banner(`"[hash]"`), names(`"[hash].css"`), ...["fixed", "suffix", "passes", "both"].map(plain)];
      const plugins = order(mine);
      const lineOf = (index) => plugins.indexOf(mine[index]) + 3;
      expect(await flagged(`output: { filename: "[hash].js", publicPath: "/[hash]/" }`, plugins)).toEqual([
        ["BannerPlugin banner", lineOf(0), 'banner: "[fullhash]"'],
        ["Fixed", "[hash]"],
        ["Names filename", lineOf(1), 'filename: "[fullhash].css"'],
        ["Suffix", "[hash]"],
        ["output.filename", 2, 'filename: "[fullhash].js"'],
        ["output.publicPath", 2, 'publicPath: "/[fullhash]/"'],
      ]);
    });

    test("names both users of one text", async () => {
      expect(await flagged("cache: false", [banner(`"v[hash]"`), names(`"v[hash]"`)])).toEqual([
        ["BannerPlugin banner", 3, 'banner: "v[fullhash]"'],
        ["Names filename", 4, 'filename: "v[fullhash]"'],
      ]);
    });

    test("names an option once, and not the plugin's own copies of it", async () => {
      const maps = `new webpack.SourceMapDevToolPlugin({ filename: "[file].[hash].map" })`;
      expect(await flagged("cache: false", [maps])).toEqual([
        ["SourceMapDevToolPlugin filename", 3, 'filename: "[file].[fullhash].map"'],
      ]);
    });

    test("names the options that are functions, computed or nested", async () => {
      const options = `output: { filename: ({ chunk }) => chunk.name + ".[hash].js", chunkFilename: "[id].js" }`;
      const plugins = [banner(`"[hash]"`), banner("() => `built [hash:8]`"), banner("`v${1}\\nof [hash]`")];
      expect(await flagged(options, plugins)).toEqual([
        ["BannerPlugin banner", 3, 'banner: "[fullhash]"'],
        ["BannerPlugin banner", 4, null],
        ["BannerPlugin banner", 5, 'banner: "v1\\nof [fullhash]"'],
        ["output.filename", 2, null],
      ]);
      const group = `{ test: /index/, chunks: "initial", enforce: true, filename: "all.[hash].js" }`;
      expect(await flagged(`optimization: { splitChunks: { cacheGroups: { all: ${group} } } }`, [])).toEqual([
        ["optimization.splitChunks.cacheGroups.all.filename", 2, 'filename: "all.[fullhash].js"'],
      ]);
    });

    test("passes over webpack's own defaults, and a [hash] that webpack is never given", async () => {
      const plugins = [
        "new webpack.HotModuleReplacementPlugin()",
        `new webpack.DefinePlugin({ NAME: '"[hash]"' })`,
        banner(`{ banner: "[hash]", test: /absent/ }`),
      ];
      expect(await flagged(`devtool: "source-map"`, plugins)).toEqual([]);
    });
  });
};
