const fs = require("fs");
const { writeProject } = require("../../bench/doctor/project");
const { APPLY, ASSET, doctorProject, examine, pluginPackage, projectWith } = require("../doctor/support");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");

const host = useHost("webpack5");
const MOVED_IMPORT = `const Modules = require("webpack/lib/JavascriptModulesPlugin");`;

test("two plugins behind one warning are both named, with a fix that was tried", async () => {
  const report = await examine(projectWith(host, { First: APPLY.lateWrite("a"), Second: APPLY.lateWrite("b") }));
  expect(report.plugins).toEqual(
    ["First", "Second"].map((name) => ({
      name,
      package: name.toLowerCase(),
      version: "1.2.3",
      status: "deprecated",
      fixedByLegacy: true,
      findings: [
        {
          status: "deprecated",
          api: "compilation.assets",
          message: expect.stringContaining("DEP_WEBPACK_COMPILATION_ASSETS"),
          file: `node_modules/${name.toLowerCase()}/index.js`,
          line: 3,
          replacement: expect.stringContaining("processAssets"),
          fix: `legacy(new ${name}(/* options */))`,
        },
      ],
    })),
  );
});

test("legacy() is not advised where trying it was not enough", async () => {
  const report = await examine(
    projectWith(host, {
      Fixable: APPLY.oldEvents,
      Twice: `${APPLY.oldEvents} ${APPLY.atEmit(`callback(new Error("no licence"));`)}`,
      Lost: APPLY.onCompilation("compilation.applyModuleIds();"),
    }),
  );
  expect(
    report.plugins.map(({ name, fixedByLegacy, findings }) => [name, fixedByLegacy, findings[0].api, findings[0].fix]),
  ).toEqual([
    ["Fixable", true, "compiler.plugin()", "legacy(new Fixable(/* options */))"],
    ["Twice", false, "compiler.plugin()", null],
    ["Lost", false, "compilation.applyModuleIds()", null],
  ]);
  expect(report.of("Twice").findings[1].message).toMatch(/^Under legacy\(\): .*no licence/);
});

test("plugins defined in the config, and minimizers, are told apart", async () => {
  const project = doctorProject(host, {
    "webpack.config.js": `
      class Fine { apply(compiler) { ${APPLY.modern} } }
      class Shrink { apply(compiler) { ${APPLY.onCompilation(`compilation.hooks.optimizeChunkAssets.tap("x", () => {});`)} } }
      function later(compiler) { ${APPLY.atEmit(`setTimeout(() => { compilation.assets.a = ${ASSET}; callback(); });`)} }
      module.exports = { mode: "none", plugins: [new Fine(), later], optimization: { minimizer: [new Shrink()] } };`,
  });
  const report = await examine(project);
  expect(report.statuses).toEqual({ Fine: "ok", Shrink: "deprecated", later: "deprecated" });
  expect(report.of("Shrink").findings).toMatchObject([
    { api: "compilation.hooks.optimizeChunkAssets", file: "webpack.config.js", line: 3 },
  ]);
  expect(report.of("later").findings).toMatchObject([{ line: 4, fix: "legacy(later)" }]);
});

describe("a plugin that fails as it is imported", () => {
  const packages = {
    ...pluginPackage("moved", "MovedPlugin", APPLY.oldEvents, MOVED_IMPORT),
    ...pluginPackage("lost", "LostPlugin", "", `require("webpack/lib/optimize/CommonsChunkPlugin");`),
    ...pluginPackage("warns", "Warns", APPLY.lateWrite("a")),
  };
  const body = `{ mode: "none", plugins: [new Moved(), new Lost(), new Warns()] };`;
  const names = ["Moved", "Lost", "Warns"];

  test.each([
    ["webpack.config.js", (name) => `const ${name} = require("${name.toLowerCase()}");`, "module.exports ="],
    ["webpack.config.mjs", (name) => `import ${name} from "${name.toLowerCase()}";`, "export default"],
  ])("by %s has requireLegacy as its fix", async (file, importOf, exporting) => {
    const report = await examine(
      doctorProject(host, { ...packages, [file]: `${names.map(importOf).join("\n")}\n${exporting} ${body}` }),
    );
    expect(report.statuses).toEqual({ MovedPlugin: "broken", Lost: "broken", Warns: "deprecated" });
    expect(report.of("MovedPlugin")).toMatchObject({
      package: "moved",
      fixedByLegacy: true,
      findings: [
        {
          api: "webpack/lib/JavascriptModulesPlugin",
          file: "node_modules/moved/index.js",
          line: 1,
          fix: `const Moved = requireLegacy("moved");${file.endsWith(".mjs") ? " // in place of the import" : ""}\nlegacy(new Moved(/* options */))`,
        },
      ],
    });
    expect(report.of("Lost")).toMatchObject({
      package: "lost",
      fixedByLegacy: false,
      findings: [{ replacement: "the optimization.splitChunks option", fix: null }],
    });
  });

  test("may be the project's own, one of webpack 4's, or one that exits", async () => {
    const project = doctorProject(host, {
      ...pluginPackage("quits", "Quits", "", "process.exit(1);"),
      "build/own.js": `${MOVED_IMPORT}\nexports.Own = class Own { apply() {} };`,
      "webpack.config.js": `
        const webpack = require("webpack");
        const { Own } = require("./build/own");
        const Json = require("webpack/lib/JsonModulesPlugin");
        const Quits = require("quits");
        module.exports = { mode: "none", plugins: [new Own(), new Json(), new webpack.HashedModuleIdsPlugin(),
          new webpack.optimize.CommonsChunkPlugin(), new webpack.BannerPlugin("a"), new Quits()] };`,
    });
    const report = await examine(project);
    expect(
      report.plugins.map(({ name, status, findings }) => [name, status, findings[0]?.fix?.split("\n")[0]]),
    ).toEqual([
      ["Own", "broken", `const { Own } = requireLegacy("./build/own", require);`],
      ["JsonModulesPlugin", "broken", `const Json = requireLegacy("webpack/lib/JsonModulesPlugin");`],
      [
        "HashedModuleIdsPlugin",
        "broken",
        `const HashedModuleIdsPlugin = requireLegacy("webpack").HashedModuleIdsPlugin;`,
      ],
      ["CommonsChunkPlugin", "broken", undefined],
      ["Quits", "broken", undefined],
      ["BannerPlugin", "ok", undefined],
    ]);
    expect(report.of("CommonsChunkPlugin").findings[0].replacement).toMatch(/splitChunks/);
  });

  test("is told from a package that is no plugin, which is a config that throws", async () => {
    const project = doctorProject(host, {
      ...pluginPackage("settings", "Settings", "", `throw new Error("API_KEY is not set");`),
      "webpack.config.js": `require("settings"); module.exports = {};`,
    });
    expect(await examine(project)).toMatchObject({ code: 2, error: expect.stringContaining("API_KEY is not set") });
  });
});

test("a plugin that silently does nothing is told from one that only tests for an old member", async () => {
  const eachAsset = (body) =>
    `compiler.hooks.afterEmit.tap("x", ({ assets }) => Object.values(assets).forEach((asset) => { ${body} }));`;
  const report = await examine(
    projectWith(host, {
      Silent: eachAsset(`if (asset.existsAt) require("fs").appendFileSync(asset.existsAt, "// signed");`),
      Careful: `${eachAsset("asset.existsAt || asset.size();")} if (!compiler.plugin) ${APPLY.modern}`,
      Clock: `compiler.hooks.done.tap("x", () => require("fs").writeFileSync("time.txt", String(process.hrtime.bigint())));`,
    }),
  );
  expect(report.statuses).toEqual({ Silent: "broken", Careful: "ok", Clock: "ok" });
  expect(report.of("Silent")).toMatchObject({ fixedByLegacy: true, findings: [{ api: "asset.existsAt", line: 3 }] });
});

test("a crash in webpack or a neighbour is put down to the old plugin that caused it", async () => {
  const during = (hook, body) => APPLY.onCompilation(`compilation.hooks.${hook}.tap("x", () => { ${body} });`);
  const report = await examine(
    projectWith(host, {
      Fine: APPLY.modern,
      Plain: during("additionalAssets", `compilation.assets["a.js"] = ${ASSET};`),
      Victim: during("afterProcessAssets", `compilation.assets["a.js"]?.sourceAndMap();`),
    }),
  );
  expect(report.statuses).toEqual({ Plain: "broken", Fine: "ok", Victim: "ok" });
  expect(report.of("Plain")).toMatchObject({
    fixedByLegacy: true,
    findings: [{ message: expect.stringContaining("Victim") }],
  });
});

test("a plugin that only passes on the error of an old one, in words of its own, is not blamed", async () => {
  const report = await examine(
    projectWith(host, {
      Old: `compiler.hooks.normalModuleFactory.tap("x", (factory) => factory.hooks.afterResolve.tap("x", (data) => {
        require("path").join(data.resource);
      }));`,
      Relays: APPLY.atEmit(`callback(compilation.errors.length > 0 ? new Error("I give up") : null);`),
    }),
  );
  expect(report.statuses).toEqual({ Old: "broken", Relays: "ok" });
});

test("the number of builds does not grow with the number of old plugins", async () => {
  const project = createProject(host);
  writeProject(project.dir, 100);
  project.write(
    "webpack.config.js",
    `${fs.readFileSync(project.path("webpack.config.js"))}module.exports.mode = "none";
    require("child_process").execSync("echo >> builds.txt");`,
  );
  const { plugins } = await examine(project);
  expect(plugins.map(({ fixedByLegacy }) => fixedByLegacy)).toEqual(Array(10).fill(true));
  expect(fs.readFileSync(project.path("builds.txt")).length).toBeLessThanOrEqual(4);
}, 240_000);
