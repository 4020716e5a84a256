// compilation.chunks, modules and entries as the arrays they were.
import { oncePer } from "../../../support/memoize";
import { generationOf } from "../generation";
import { fitDependencyClasses, fitModuleClass } from "../modules/classes";
import type { Member, Members } from "../scope/fit";
import { oldShape, property } from "../scope/fit";
import { ListView, snapshotList } from "../scope/list-view";
import { refusal } from "../scope/refuse";
import type { Scope } from "../scope/scope";
import { setBacking } from "../scope/set-backing";
import type { Compilation, Module } from "../shapes";
import { chunkFitter } from "./chunk";
import { isRuntimeModule } from "./compilations";
import { moduleOfEntry } from "./entry-module";
import { holdersOf } from "./merged";

const everything = () => (): boolean => true;

/** webpack 4 had no runtime modules, and dropped the modules that it had concatenated. */
function asOnWebpack4(compilation: Compilation): (module: Module) => boolean {
  const { modules, chunkGraph } = compilation;
  const concatenated = new Set<Module>();
  for (const module of modules)
    for (const inner of module.modules ?? []) if (!holdersOf(inner, compilation)) concatenated.add(inner);
  return (module) =>
    !isRuntimeModule(module) && !(concatenated.has(module) && chunkGraph.getNumberOfModuleChunks(module) === 0);
}

const chunksView = oncePer((compilation: Compilation) => new ListView(setBacking(compilation.chunks, everything)));
const allModulesView = oncePer((compilation: Compilation) => new ListView(setBacking(compilation.modules, everything)));
const oldModulesView = oncePer(
  (compilation: Compilation) => new ListView(setBacking(compilation.modules, () => asOnWebpack4(compilation))),
);

function listMember<Item>(viewOf: (compilation: Compilation, scope: Scope) => ListView<Item>): Member<Compilation> {
  return property(
    (compilation, scope) => viewOf(compilation, scope).array,
    (compilation, items: Iterable<Item>, scope) => viewOf(compilation, scope).assign(items),
  );
}

const readOnly = <Item>(name: string, items: Iterable<Item>, scope: Scope): Item[] =>
  snapshotList(items, () => {
    throw refusal(scope, `a write to compilation.${name}`, "the config's entry and optimization options");
  });

const WEBPACK_5_LISTS: Members<Compilation> = {
  chunks: listMember(chunksView),
  modules: listMember((compilation, scope) => (scope.knowsWebpack5 ? allModulesView : oldModulesView)(compilation)),
  entries: oldShape(
    property((compilation, scope) => {
      const { entries } = compilation;
      const modules = [...entries.keys()].flatMap((name) => moduleOfEntry(name, compilation) ?? []);
      const list = readOnly("entries", modules, scope);
      return Object.defineProperty(list, "get", { value: entries.get.bind(entries), configurable: true });
    }),
  ),
};

/** Rspack's collections are copies from its native side. */
const RSPACK_LISTS: Members<Compilation> = {
  chunks: oldShape(
    property((compilation, scope) =>
      readOnly("chunks", Array.from(compilation.chunks, chunkFitter(compilation)), scope),
    ),
  ),
  modules: oldShape(
    property((compilation, scope) => {
      const modules = [...compilation.modules].filter((module) => !isRuntimeModule(module));
      for (const module of modules) {
        fitModuleClass(module, "rspack");
        // Rspack 1.0 hands out no dependencies.
        if (module.dependencies) fitDependencyClasses(module, "rspack");
      }
      return readOnly("modules", modules, scope);
    }),
  ),
};

export function listMembers(compilation: Compilation): Members<Compilation> {
  return generationOf(compilation.compiler) === "rspack" ? RSPACK_LISTS : WEBPACK_5_LISTS;
}
