const { createProject } = require("../../support/project");
const { atEmit, nameOf, onCompilation } = require("./support");

const FILES = {
  "src/index.js":
    'import { used } from "./esm.js"; import cjs from "./cjs.js"; import far from "far"; log(used, cjs, far);',
  "src/esm.js": 'export const used = String("USED_MARK"); export const spare = String("SPARE_MARK");',
  "src/cjs.js": '"use strict"; exports.one = 1;',
};
const PRODUCTION = { mode: "production", externals: { far: "Far" } };
const named = (compilation, name) => [...compilation.modules].find((module) => nameOf(module) === name);

module.exports = (host) =>
  describe("old modules", () => {
    const look = async (read, config) => {
      let seen;
      const plugins = [atEmit((compilation) => (seen = read(compilation)))];
      await createProject(host, FILES).build({ ...PRODUCTION, ...config, plugins });
      return seen;
    };
    const APART = { optimization: { concatenateModules: false } };

    test("buildMeta lists the exports of an ES module, and says true for CommonJS", async () => {
      const exportsOf = (compilation, name) => named(compilation, name).buildMeta.providedExports;
      const seen = await look((each) => [[...exportsOf(each, "esm.js")].sort(), exportsOf(each, "cjs.js")], APART);
      expect(seen).toEqual([["spare", "used"], true]);
    });

    test("modules and dependencies have their old class names, and an import has its id", async () => {
      const seen = await look((compilation) => {
        const entry = named(compilation, "index.js");
        const imports = entry.dependencies.filter(
          (each) => each.constructor.name === "HarmonyImportSpecifierDependency",
        );
        return [entry.constructor.name, entry.reasons[0].dependency.constructor.name, imports.map(({ id }) => id)];
      }, APART);
      expect(seen).toEqual(["NormalModule", "SingleEntryDependency", ["used", "default", "default"]]);
    });

    test("externals and CommonJS modules stay in their chunks when modules are concatenated", async () => {
      const seen = await look(({ chunks: [main], modules }) =>
        [(module) => module.userRequest === "far", (module) => nameOf(module) === "cjs.js"].map((isIt) => {
          const module = main.getModules().find(isIt);
          return [modules.includes(module), main.containsModule(module), module.getChunks().length, typeof module.id];
        }),
      );
      expect(seen).toEqual(Array(2).fill([true, true, 1, "number"]));
    });

    test("dependencyReference decides which exports are used", async () => {
      const project = createProject(host, FILES);
      const plugin = onCompilation(({ hooks }) =>
        hooks.dependencyReference.tap("Old", (reference) => {
          if (nameOf(reference.module) === "esm.js" && reference.importedNames) reference.importedNames = true;
          return reference;
        }),
      );
      const config = { ...PRODUCTION, optimization: { concatenateModules: false, minimize: false } };
      await project.build(config);
      expect(project.output("main.js")).toContain("unused harmony export spare");
      await project.build({ ...config, plugins: [plugin] });
      expect(project.output("main.js")).not.toContain("unused harmony export spare");
    });

    if (host.id !== "webpack5") return;

    test("dependencyReference cannot drop a module, and says so", async () => {
      const plugin = onCompilation(({ hooks }) =>
        hooks.dependencyReference.tap("Old", (reference) => ({ ...reference, module: null })),
      );
      const { errors } = await createProject(host, FILES).attempt({ ...PRODUCTION, plugins: [plugin] });
      expect(errors).toEqual([expect.stringMatching(/^OldPlugin: it uses .*dependencyReference to drop or redirect/)]);
    });

    // Older releases do not concatenate CommonJS.
    if (host.satisfies(">=5.114")) {
      test("moving a module that webpack 5 has concatenated names the option to change", async () => {
        const plugin = atEmit((compilation) => compilation.chunks[0].removeModule(named(compilation, "cjs.js")));
        const { fatal } = await createProject(host, FILES).attempt({ ...PRODUCTION, plugins: [plugin] });
        expect(fatal.message).toMatch(/^OldPlugin: it moves .*cjs\.js.*concatenateModules to false/);
      });
    }
  });
