import { TAP_NAME } from "../../bundler/listen";
import { onCompilation, reliedOnIf } from "../helpers";
import type { Behaviour, Module } from "../shapes";

interface Graph {
  getIncomingConnections(module: Module): Iterable<{ dependency?: { ids?: string[] } }>;
}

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
      (compilation) => {
        const graph = Reflect.get(compilation, "moduleGraph") as Graph;
        const importsOf = (module: Module): unknown[] =>
          Array.from(graph.getIncomingConnections(module), ({ dependency }) => dependency?.ids?.[0]);
        return [...compilation.modules].some(
          (module) => module.type === "json" && importsOf(module).some((name) => name && name !== "default"),
        );
      },
    );
  },
};
