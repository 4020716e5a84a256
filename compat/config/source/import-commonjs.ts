import { TAP_NAME } from "../../bundler/listen";
import { BEHAVIOURS } from "../../catalogue/behaviours";
import { onCompilation, reliedOnIf, usesOf } from "../helpers";
import type { Behaviour, Compilation, Module } from "../shapes";

/** The bits of `mode` are webpack's: 1 requires the id, 8 stops there, 4 passes an ES module, 2 copies properties. */
const CREATE_NAMESPACE = `__webpack_require__.t = function(value, mode) {
	if (mode & 1) value = this(value);
	if (mode & 8 || (mode & 4 && value && typeof value === "object" && value.__esModule)) return value;
	var namespace = Object.create(null);
	__webpack_require__.r(namespace);
	Object.defineProperty(namespace, "default", { enumerable: true, value: value });
	var add = function(key) {
		Object.defineProperty(namespace, key, { enumerable: true, get: function() { return value[key]; } });
	};
	if (mode & 2 && typeof value !== "string") for (var key in value) if (!(key in namespace)) add(key);
	return namespace;
};`;

export const importCommonjs: Behaviour = {
  id: "import-commonjs",
  beforePlugins(build) {
    const flagged = new WeakSet<Module>();
    reliedOnIf(
      build,
      "an import that a CommonJS module does not export",
      "// Remove the import. It is undefined.",
      (compilation) =>
        [...compilation.modules].some((module) => flagged.has(module) && lacksAnImport(module, compilation)),
    );
    reliedOnIf(build, "import() of a CommonJS module", BEHAVIOURS["import-commonjs"].replacement, (compilation) =>
      [...compilation.modules].some(
        (module) =>
          module.type.startsWith("javascript") &&
          module.buildMeta?.exportsType !== "namespace" &&
          usesOf(module, compilation).some(({ type }) => /^import\(\)( eager| weak| context element)?$/.test(type)),
      ),
    );
    onCompilation(build, ({ hooks }) => {
      // This is what webpack 5 itself does with a module whose exports it cannot follow.
      hooks.succeedModule.tap(TAP_NAME, (module: Module) => {
        const { type, buildMeta } = module;
        if (!type.startsWith("javascript") || !buildMeta) return;
        if (buildMeta.exportsType === "flagged") flagged.add(module);
        else if (buildMeta.exportsType !== "default") return;
        Object.assign(buildMeta, { exportsType: undefined, defaultObject: false });
      });
      hooks.runtimeModule.tap(TAP_NAME, (module: { name: string; generate: () => string }) => {
        if (module.name !== "create fake namespace object") return;
        module.generate = () => CREATE_NAMESPACE;
      });
    });
  },
};

/** webpack 5 checks the imports of a module that sets `__esModule`. */
function lacksAnImport(module: Module, compilation: Compilation): boolean {
  const assignments = module.dependencies as { type: string; names?: string[] }[];
  // What it passes on from another module is not listed.
  if (assignments.some(({ type }) => type === "cjs export require")) return false;
  const exported = new Set(assignments.map(({ names }) => names?.[0]));
  return usesOf(module, compilation).some(
    ({ type, ids }) => type.startsWith("harmony") && ids?.[0] && !exported.has(ids[0]),
  );
}
