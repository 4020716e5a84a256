// One app, built by the real webpack 4 and 5.
const fs = require("fs");
const path = require("path");
const TerserPlugin = require("terser-webpack-plugin");
const { createProject } = require("../support/project");
const { page, told, useFolders } = require("./folders");

const { newFolder, compareIn } = useFolders();
const HOSTS = { before: { webpack: require("webpack4") }, after: { webpack: require("webpack") } };

const APP = {
  "node_modules/greet/index.js": 'module.exports = function (name) { return "Hello " + name; };',
  "src/index.js": `var app = document.getElementById("app");
    app.textContent = require("greet")("shop");
    import("./lazy").then(function (lazy) { app.append(lazy.default); });
    app.onclick = function () { import("./later"); };`,
  "src/lazy.js": 'export default ", and welcome";',
  "src/later.js": "console.log(1);",
};
const SPLIT = { runtimeChunk: "single", splitChunks: { chunks: "all", minSize: 0 } };
const PATIENT = { timeoutSeconds: 60 };
const ES5 = { target: ["web", "es5"] };

/** `pick` says which of the entry's files the page loads. Without it there is no page. */
async function buildBoth(files, config, { on5 = ES5, pick } = {}) {
  const dir = newFolder();
  for (const [side, host] of Object.entries(HOSTS)) {
    const { stats } = await createProject(host, files).attempt({
      mode: "production",
      ...config,
      ...(side === "after" && on5),
      // webpack 4 writes its defaults into the options.
      optimization: {
        minimize: false,
        ...structuredClone(config.optimization),
        ...(side === "after" && on5.optimization),
      },
      output: { path: path.join(dir, side), ...config.output, ...(side === "after" && on5.output) },
    });
    expect(stats.compilation.errors).toEqual([]);
    const tags = stats.compilation.entrypoints
      .get("main")
      .getFiles()
      .filter((name) => name.endsWith(".js") && pick?.(name));
    const body = `<div id="app"></div>${tags.map((name) => `<script src="/static/${name}"></script>`).join("")}`;
    if (pick) fs.writeFileSync(path.join(dir, side, "index.html"), page(body));
  }
  return dir;
}

describe("an app", () => {
  const config = {
    devtool: "source-map",
    optimization: SPLIT,
    output: { filename: "[name].[contenthash:8].js", publicPath: "/static/" },
  };
  const pick = () => true;
  const differencesIn = async (dir) => told((await compareIn(dir, { browser: false })).differences);

  test("is the same on both, though every chunk has another name", async () => {
    const comparison = await compareIn(await buildBoth(APP, config, { pick }), PATIENT);
    expect(told(comparison.differences) + told(comparison.sharedFaults)).toBe("");
    expect(comparison).toMatchObject({ verified: true, publicPath: "/static/", pages: { total: 1 } });
  });

  test("loses ES5 to webpack 5's runtime", async () => {
    expect(await differencesIn(await buildBoth(APP, config, { pick, on5: {} }))).toMatch(/^syntax: .*runtime/);
  });

  test("loads its lazy chunks from another public path", async () => {
    const dir = await buildBoth(APP, config, { pick, on5: { ...ES5, output: { publicPath: "/" } } });
    expect(await differencesIn(dir)).toMatch(/^reference: The runtime loads chunks from another public path. \S+ \/$/);
  });

  test("for Node is the same, whatever its lazy chunks are numbered", async () => {
    const files = { ...APP, "src/index.js": 'export function load() { import("./lazy"); import("./later"); }' };
    const forNode = { target: "node", output: { libraryTarget: "commonjs2" } };
    const on5 = { target: ["node", "es5"], optimization: { chunkIds: "natural" } };
    expect(await differencesIn(await buildBoth(files, forNode, { on5 }))).toBe("");
  });

  test("lacks a chunk in a page that picks them by name", async () => {
    const dir = await buildBoth(APP, config, { pick: (name) => /main|runtime/.test(name) });
    expect(await differencesIn(dir)).toMatch(/^not-loaded: .* index.html \d+\.\w{8}\.js$/);
  });

  test("is the same where a minifier joins the hash of its only lazy chunk to the extension", async () => {
    const files = { ...APP, "src/index.js": 'import("./lazy");' };
    const optimization = { minimize: true, minimizer: [new TerserPlugin({ parallel: false })] };
    expect(await differencesIn(await buildBoth(files, config, { pick, on5: { ...ES5, optimization } }))).toBe("");
  });

  test.each(["contenthash", "fullhash"])("lacks a lazy chunk that no page loads, named by its %s", async (hash) => {
    const dir = await buildBoth(APP, config, { pick, on5: { ...ES5, output: { filename: `[name].[${hash}:8].js` } } });
    expect(await differencesIn(dir)).toBe("");
    const inAfter = (name) => path.join(dir, "after", name);
    const isLater = (name) => name.endsWith(".js") && fs.readFileSync(inAfter(name), "utf8").includes("log(1)");
    const later = fs.readdirSync(inAfter("")).find(isLater);
    fs.rmSync(inAfter(later));
    expect(await differencesIn(dir)).toContain(`A script refers to a file that is not there. runtime`);
    expect(await differencesIn(dir)).toContain(later);
  });

  test("renames a chunk that a template holds, and lazy ones that none can", async () => {
    const dir = await buildBoth(APP, { optimization: SPLIT });
    const { differences } = await compareIn(dir, { browser: false });
    expect(differences.map(({ kind, where }) => [kind, ...where])).toEqual([
      [expect.stringMatching(/gone|renamed/), "vendors~main.js"],
      ["not-loaded", "main.js"],
    ]);
  });

  test("with no page is opened in an empty one, where it misses process", async () => {
    const files = { ...APP, "src/lazy.js": "export default process.title;" };
    const { differences, pages } = await compareIn(await buildBoth(files, config), PATIENT);
    expect(pages.opened).toEqual([{ name: expect.stringMatching(/^main\./), source: "entry", outcome: "different" }]);
    expect(told(differences)).toMatch(/^error: .*process is not defined\ntext: .*before: Hello shopbrowser/);
    expect(differences[0].fix).toContain("node-libs-browser");
  });
});

describe("a library", () => {
  const LIBRARY = `export var version = "1.2.3", loadedAt = Date.now(), id = Math.random();
    export function pick(kind, given) { return kind === 0 ? given.payload : "nothing"; }
    export function Box() {} Box.prototype.open = function () {};`;
  const umd = { output: { library: "Lib", libraryTarget: "umd", globalObject: "this" } };
  const compared = async (source, config, on5) => {
    const dir = await buildBoth({ "src/index.js": source }, config, { on5: { ...ES5, ...on5 } });
    return told((await compareIn(dir, { browser: false })).differences);
  };

  test("is the same on both, minified or not", async () => {
    const minimizer = [new TerserPlugin({ parallel: false })];
    expect(await compared(LIBRARY, umd, { optimization: { minimize: true, minimizer } })).toBe("");
  });

  test.each([
    ["its name", { output: { library: "Other" } }, /exports changed. main.js Lib is gone$/],
    [
      "its place in Node",
      { output: { globalObject: "self" } },
      /throws .* by Node: ReferenceError: self is not defined/,
    ],
  ])("loses %s", async (_name, on5, expected) => expect(await compared(LIBRARY, umd, on5)).toMatch(expected));

  test("has a value that came from a polyfill", async () => {
    const found = await compared("export var has = typeof setImmediate;", umd);
    expect(found).toContain('Lib.has gave "function", and now gives "undefined"');
  });

  test("for Node throws on a circular default import", async () => {
    const files = {
      "src/index.js": 'import other from "./other"; export default { name: "a" }; export var seen = other;',
      "src/other.js": 'import index from "./index"; export default typeof index;',
    };
    const config = {
      target: "node",
      optimization: { concatenateModules: false },
      output: { libraryTarget: "commonjs2" },
    };
    const { differences, pages } = await compareIn(await buildBoth(files, config, { on5: {} }));
    expect(told(differences)).toMatch(/throws when it is loaded.* before initialization/);
    expect(pages.total).toBe(0);
  });
});
