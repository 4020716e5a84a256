const { APPLY, doctorProject, examine, link, installed, projectWith } = require("../doctor/support");
const { useHost } = require("../support/hosts");

const host = useHost("webpack4");
const atEmit = (body) => APPLY.atEmit(`${body}; callback();`);

/** The body of `apply`, the status on webpack 5, and the API that the forecast names. */
const PLUGINS = {
  Listens: [APPLY.oldEvents, "broken", "compiler.plugin()"],
  Moved: [["", `require("webpack/lib/Template");`], "broken", "webpack/lib/Template"],
  Export: [`new (require("webpack").NamedModulesPlugin)().apply(compiler);`, "broken", "webpack.NamedModulesPlugin"],
  Hook: [
    APPLY.onCompilation(`compilation.hooks.optimizeChunksBasic.tap("x", () => {});`),
    "broken",
    "compilation.hooks.optimizeChunksBasic",
  ],
  Reasons: [atEmit("for (const module of compilation.modules) module.reasons.length"), "broken", "module.reasons"],
  Sorts: [atEmit("compilation.chunks.sort()"), "broken", "compilation.chunks"],
  Waterfall: [
    `compiler.hooks.normalModuleFactory.tap("x", (factory) => factory.hooks.beforeResolve.tap("x", (data) => data));`,
    "broken",
    "normalModuleFactory.hooks.beforeResolve",
  ],
  Rereads: [
    `compiler.hooks.afterEmit.tap("x", ({ assets }) => assets["main.js"].source());`,
    "broken",
    "asset.source()",
  ],
  Writes: [APPLY.lateWrite("a"), "deprecated", "compilation.assets"],
  Files: [atEmit("for (const chunk of compilation.chunks) chunk.files.map(String)"), "deprecated", "chunk.files"],
  Ids: [atEmit("compilation.modules.forEach((module) => module.id)"), "deprecated", "module.id"],
  Iterates: [atEmit("for (const chunk of compilation.chunks) [...chunk.files]"), "ok"],
  Tests: [`if (compiler.hooks) { ${APPLY.modern} } else { ${APPLY.oldEvents} }`, "ok"],
  Kept: [["", `require("webpack/lib/NormalModule"); try { require("webpack/lib/Template"); } catch {}`], "ok"],
  Both: [
    APPLY.onCompilation(
      `(compilation.hooks.processAssets || compilation.hooks.optimizeChunkAssets).tap("x", () => {});`,
    ),
    "ok",
  ],
};
const column = (index) => Object.fromEntries(Object.entries(PLUGINS).map(([name, row]) => [name, row[index]]));

test("the forecast is what webpack 5 then finds", async () => {
  const project = projectWith(host, column(0));
  const forecast = await examine(project);
  expect(forecast.statuses).toEqual(column(1));
  expect(Object.fromEntries(forecast.plugins.map(({ name, findings }) => [name, findings[0]?.api]))).toEqual(column(2));

  link(project, "webpack", installed("webpack"));
  expect((await examine(project)).statuses).toEqual(column(1));
}, 180_000);

test("it offers legacy() only for what legacy() restores, and does not claim to have tried", async () => {
  const lost = APPLY.onCompilation(`compilation.mainTemplate.hooks.moduleObj.tap("x", (source) => source);`);
  const report = await examine(projectWith(host, { Moved: PLUGINS.Moved[0], Lost: lost }));
  expect(report.plugins).toMatchObject([
    {
      fixedByLegacy: null,
      findings: [{ line: 1, fix: `const Moved = requireLegacy("moved");\nlegacy(new Moved(/* options */))` }],
    },
    { fixedByLegacy: null, findings: [{ replacement: "a RuntimeModule", fix: null }] },
  ]);
});

test("it covers webpack's own plugins that are gone", async () => {
  const project = doctorProject(host, {
    "webpack.config.js": `const webpack = require("webpack");
      module.exports = { mode: "none", plugins: [new webpack.NamedModulesPlugin(), new webpack.HotModuleReplacementPlugin()] };`,
  });
  const report = await examine(project);
  expect(report.statuses).toEqual({ NamedModulesPlugin: "broken", HotModuleReplacementPlugin: "ok" });
  expect(report.plugins[0].findings).toMatchObject([
    { file: "webpack.config.js", line: 2, fix: expect.stringContaining('requireLegacy("webpack").NamedModulesPlugin') },
  ]);
});
