// compilation.fileDependencies and its kin: arrays on webpack 3, sets on 4, and on 5 sets with much more in them.
import { basename } from "path";
import { isFolder } from "../../../support/file-queries";
import { oncePer } from "../../../support/memoize";
import { generationOf } from "../generation";
import type { Member, Members } from "../scope/fit";
import { property } from "../scope/fit";
import { ListView } from "../scope/list-view";
import type { Scope } from "../scope/scope";
import type { SetLike } from "../scope/set-backing";
import { setBacking } from "../scope/set-backing";
import type { Compilation, Module } from "../shapes";

type Filter = (path: string) => boolean;

/** webpack 5 also lists what its resolver looked at: folders, package.json files and the loaders themselves. */
function onlyFilesOfTheBuild(compilation: Compilation): Filter {
  const modulesIn = ({ modules, children }: Compilation): Module[] => [...modules, ...children.flatMap(modulesIn)];
  const modules = modulesIn(compilation).flatMap((module) => module.modules ?? [module]);
  const resources = new Set(modules.map(({ resource }) => resource?.replace(/\?.*/, "")));
  const loaders = new Set(modules.flatMap((module) => module.loaders?.map(({ loader }) => loader) ?? []));
  return (path) => resources.has(path) || !(loaders.has(path) || basename(path) === "package.json" || isFolder(path));
}

function pathsMember(name: string, filterOf?: (compilation: Compilation) => Filter): Member<Compilation> {
  // One view for the plugins that know webpack 5, and one for the rest.
  const views = oncePer<object, ListView<string>[]>(() => []);
  const viewOf = (compilation: Compilation, scope: Scope): ListView<string> | undefined => {
    const set = Reflect.get(compilation, name) as SetLike<string> | undefined;
    // webpack 4 has no list until it seals.
    if (!set?.add) return undefined;
    const isFiltered = filterOf && !scope.knowsWebpack5 && generationOf(compilation.compiler) !== "webpack4";
    const createFilter = (): Filter => (isFiltered ? filterOf(compilation) : () => true);
    return (views(set)[Number(scope.knowsWebpack5)] ??= new ListView(setBacking(set, createFilter)));
  };
  return property(
    (compilation, scope, real) => viewOf(compilation, scope)?.array ?? real(),
    (compilation, paths: Iterable<string>, scope, setReal) => {
      const view = viewOf(compilation, scope);
      if (view) view.assign(paths);
      else setReal(paths);
    },
  );
}

export const WATCHED_PATHS: Members<Compilation> = {
  fileDependencies: pathsMember("fileDependencies", onlyFilesOfTheBuild),
  contextDependencies: pathsMember("contextDependencies"),
  missingDependencies: pathsMember("missingDependencies"),
};
