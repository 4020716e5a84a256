// Finds the objects that the catalogue's hooks and members belong to, as webpack 4 or 5 makes them.
import type { Owner } from "../catalogue/entries";
import type { InstalledWebpack } from "./installed";
import { TAP_NAME } from "./listen";
import { locate } from "./locate-file";
import type { Compilation, Compiler, Hook, Hooks } from "./shapes";

export interface ApiOwner {
  hooks?: Hooks;
}

interface Parts extends ApiOwner {
  resolverFactory?: Parts;
  inputFileSystem?: object;
  outputFileSystem?: object;
  mainTemplate?: Parts;
  chunkTemplate?: Parts;
  moduleTemplates?: { javascript?: Parts };
  webpack?: { sources?: { Source?: { prototype: object } } };
}

interface HookMap {
  for(key: string): Hook;
}

const FIRST = { name: TAP_NAME, stage: -Infinity };
const PARSERS = ["javascript/auto", "javascript/dynamic", "javascript/esm"];
const CLASSES: [string, Owner][] = [
  ["Chunk", "chunk"],
  ["ChunkGroup", "chunkGroup"],
  ["Module", "module"],
  ["Dependency", "dependency"],
  ["AsyncDependenciesBlock", "block"],
  ["Stats", "stats"],
];

/** The prototypes of the owners that are too many, or made too early, to be met one by one. */
export function ownerClasses(compiler: Compiler, webpack: InstalledWebpack): [Owner | "asset", object | undefined][] {
  const prototypeIn = (file: string | undefined): object | undefined =>
    file ? (require(file) as { prototype?: object }).prototype : undefined;
  const classes = CLASSES.map(([name, owner]): [Owner, object | undefined] => [
    owner,
    prototypeIn(locate(webpack.folder, name)),
  ]);
  if (!webpack.hasOldApi) return [...classes, ["asset", (compiler as Parts).webpack?.sources?.Source?.prototype]];
  // `resolve.plugins` are applied before any hook tells of the resolver.
  const resolver = require.resolve("enhanced-resolve/lib/Resolver", { paths: [webpack.folder] });
  return [...classes, ["resolver", prototypeIn(resolver)]];
}

/** Calls `meet` with each of the other owners, before any plugin sees it. */
export function onEachOwner(compiler: Compiler, meet: (owner: Owner, object: ApiOwner) => void): void {
  const found = (owner: Owner, object: ApiOwner | undefined): void => object && meet(owner, object);
  const parts = compiler as Parts;
  found("compiler", parts);
  for (const owner of ["resolverFactory", "inputFileSystem", "outputFileSystem"] as const) found(owner, parts[owner]);

  const hooks = compiler.hooks ?? {};
  // A child compiler inherits the taps of `compilation` but not those of `thisCompilation`.
  const seen = new WeakSet<Compilation>();
  const onCompilation = (compilation: Compilation): void => {
    if (seen.has(compilation)) return;
    seen.add(compilation);
    const { mainTemplate, chunkTemplate, moduleTemplates } = compilation as Parts;
    found("compilation", compilation);
    found("mainTemplate", mainTemplate);
    found("chunkTemplate", chunkTemplate);
    found("moduleTemplate", moduleTemplates?.javascript);
  };
  hooks.thisCompilation?.tap(FIRST, onCompilation);
  hooks.compilation?.tap(FIRST, onCompilation);
  hooks.contextModuleFactory?.tap(FIRST, (factory: Parts) => found("contextModuleFactory", factory));
  hooks.normalModuleFactory?.tap(FIRST, (factory: Parts) => {
    found("normalModuleFactory", factory);
    const parsers = factory.hooks?.parser as HookMap | undefined;
    for (const type of PARSERS) parsers?.for(type).tap(FIRST, (parser: Parts) => found("parser", parser));
  });
}

/** The hook that expands a path template. webpack 4 never calls the compilation's, and 5 warns of the main template's. */
export const assetPathHookOf = (compilation: Compilation): Hook | undefined =>
  ("moduleGraph" in compilation ? compilation : (compilation as Parts).mainTemplate)?.hooks?.assetPath;
