// Plugins whose work has no effect on webpack 5, where nothing crashes or warns.
const { APPLY, doctorProject, examine, pluginPackage, projectWith } = require("./support");

const inRuntime = (hook, edit) =>
  APPLY.onCompilation(`compilation.mainTemplate.hooks.${hook}.tap("x", (code) => ${edit});`);
const REWRITES = inRuntime("requireExtensions", `code.replace("enumerable: true", "configurable: true")`);

module.exports = (host) =>
  describe(`the doctor and work that has no effect, on ${host.id}`, () => {
    test("an edit of the old runtime, a replaced method and an unused parser hook are flagged", async () => {
      const plugins = {
        Rewrites: REWRITES,
        EditsFile: `compiler.hooks.emit.tap("x", ({ assets }) => void assets["main.js"].source().replace("var installedModules", ""));`,
        Replaces: APPLY.onCompilation(
          "compilation.applyModuleIds = ((own) => function () { own.call(this); })(compilation.applyModuleIds);",
        ),
        Parses: `compiler.hooks.normalModuleFactory.tap("x", ({ hooks }) => hooks.parser.for("javascript/auto").tap("x", (parser) =>
          parser.hooks.call.for("imported var").tap({ name: "x", stage: -10 }, () => require("fs").writeFileSync("calls.txt", "1"))));`,
        Appends: inRuntime("localVars", `code.replace(/\\s+$/, "") + "\\nvar added;"`),
      };
      const files = {
        "src/index.js": 'import { run } from "./run.js"; run();',
        "src/run.js": "export function run() {}",
      };
      const report = await examine(projectWith(host, plugins, { files }));
      expect(
        report.plugins.map(({ name, status, findings }) => [name, status, findings[0]?.api, Boolean(findings[0]?.fix)]),
      ).toEqual([
        ["Rewrites", "broken", "mainTemplate.hooks.requireExtensions", false],
        ["EditsFile", "broken", "the bundle", false],
        ["Replaces", "broken", "compilation.applyModuleIds", false],
        ["Parses", "broken", 'parser hooks for "imported var"', true],
        ["Appends", "ok", undefined, false],
      ]);
      expect(report.of("Rewrites").findings[0]).toMatchObject({
        line: 3,
        message: expect.stringContaining("enumerable: true"),
      });
    }, 180_000);

    if (host.major === 4) return;

    test("legacy()'s own warnings are findings, and no reason to say that it fixes the plugin", async () => {
      const project = doctorProject(host, {
        ...pluginPackage("wrapped", "Wrapped", REWRITES),
        ...pluginPackage("waits", "Waits", `compiler.plugin("no-such-event", () => {});`),
        "webpack.config.js": `const { legacy } = require("webpack-plugin-bridge");
          const Waits = require("waits");
          module.exports = { mode: "none", plugins: [legacy(new (require("wrapped"))()), new Waits()] };`,
      });
      const { of } = await examine(project);
      expect(of("Wrapped").findings).toMatchObject([
        { line: 3, message: expect.stringContaining("LEGACY_REPLACEMENT_MISSED") },
      ]);
      expect(of("Waits")).toMatchObject({
        fixedByLegacy: false,
        findings: [{ fix: null }, { message: expect.stringContaining("LEGACY_HOOK_NEVER_CALLED") }],
      });
    }, 180_000);
  });
