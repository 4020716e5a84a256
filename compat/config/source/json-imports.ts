import { TAP_NAME } from "../../bundler/listen";
import { onCompilation, reliedOnIf, usesOf } from "../helpers";
import type { Behaviour, Module } from "../shapes";

export const jsonImports: Behaviour = {
  id: "json-imports",
  beforePlugins(build) {
    // The parser's `namedExports` option does the same, but older releases of webpack 5 lack it.
    onCompilation(build, ({ hooks }) => {
      hooks.succeedModule.tap(TAP_NAME, ({ type, buildMeta }: Module) => {
        if (type === "json" && buildMeta?.defaultObject === "redirect-warn") buildMeta.defaultObject = "redirect";
      });
    });
    reliedOnIf(
      build,
      "named imports from JSON",
      'import data from "./data.json"; // and read data.name',
      (compilation) =>
        [...compilation.modules].some(
          (module) =>
            module.type === "json" && usesOf(module, compilation).some(({ ids }) => ids?.[0] && ids[0] !== "default"),
        ),
    );
  },
};
