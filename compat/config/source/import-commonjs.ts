import { TAP_NAME } from "../../bundler/listen";
import { onCompilation } from "../helpers";
import type { Behaviour, Module } from "../shapes";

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
    onCompilation(build, ({ hooks }) => {
      // This is what webpack 5 itself does with a module whose exports it cannot follow.
      hooks.succeedModule.tap(TAP_NAME, ({ type, buildMeta }: Module) => {
        if (!type.startsWith("javascript") || buildMeta?.exportsType !== "default") return;
        Object.assign(buildMeta, { exportsType: undefined, defaultObject: false });
      });
      hooks.runtimeModule.tap(TAP_NAME, (module: { name: string; generate: () => string }) => {
        if (module.name !== "create fake namespace object") return;
        module.generate = () => CREATE_NAMESPACE;
        build.reliedOn("import() of a CommonJS module");
      });
    });
  },
};
