// What most behaviours need: a default to set, a mode to go by, or a step of the build to join.
import { TAP_NAME } from "../bundler/listen";
import type { Hook } from "../bundler/shapes";
import { isRelianceHeard } from "./reliance";
import type { Block, Build, Compilation, Data, Dependency, HookMap, Module, Options } from "./shapes";

export interface Parser {
  hooks: Record<string, HookMap>;
  state: { module: Module };
  parse: (source: unknown, state: unknown) => unknown;
  getLocation?(node: object): unknown;
}

export interface Expression {
  range: [number, number];
  loc?: unknown;
}

export interface Factories {
  normalModuleFactory: { hooks: { parser: HookMap } };
  contextModuleFactory: { hooks: Record<string, Hook> };
}

export const isProduction = ({ mode }: Options): boolean => !mode || mode === "production";
export const isDevelopment = ({ mode }: Options): boolean => mode === "development";

/** The target's platform, as webpack 4 named it. */
export function platformOf({ target = "web" }: Options): string {
  const named = [target].flat().find((each) => typeof each === "string" && !/^es\d+$/.test(each));
  if (typeof named !== "string") return Array.isArray(target) ? "web" : "other";
  return named.startsWith("browserslist") ? "web" : named.replace(/[\d.]+/, "");
}

export const isForBrowsers = (options: Options): boolean => ["web", "webworker"].includes(platformOf(options));

/** Sets each that is unset, and returns the names of those. */
export function setDefaults(section: Data, defaults: Data): string[] {
  const unset = Object.keys(defaults).filter((key) => section[key] === undefined);
  for (const key of unset) section[key] = defaults[key];
  return unset;
}

/** Child compilations included. */
export function onCompilation({ compiler }: Build, fn: (compilation: Compilation, factories: Factories) => void): void {
  compiler.hooks.compilation.tap(TAP_NAME, fn);
}

/** For scripts and ES modules alike, but not for strict ones such as `.mjs` files, where webpack 4 added nothing. */
export function onParser(build: Build, fn: (parser: Parser, options: Data) => void): void {
  onCompilation(build, (_compilation, { normalModuleFactory }) => {
    for (const type of ["javascript/auto", "javascript/dynamic"]) {
      normalModuleFactory.hooks.parser.for(type).tap(TAP_NAME, fn);
    }
  });
}

/** Reports a reliance when `isUsed` first holds for a finished compilation. */
export function reliedOnIf(
  build: Build,
  subject: string,
  fix: string,
  isUsed: (compilation: Compilation) => boolean,
): void {
  build.compiler.hooks.afterCompile.tap(TAP_NAME, (compilation: Compilation) => {
    if (isRelianceHeard() && !compilation.compiler.parentCompilation && isUsed(compilation))
      build.reliedOn(subject, fix);
  });
}

export const hasAsyncChunks = ({ chunks }: Compilation): boolean => [...chunks].some((chunk) => !chunk.canBeInitial());

export const dependenciesOf = ({ dependencies, blocks }: Block): Dependency[] =>
  blocks.length === 0 ? dependencies : dependencies.concat(blocks.flatMap(dependenciesOf));

/** The dependencies that lead to the module. */
export const usesOf = (module: Module, { moduleGraph }: Compilation): Dependency[] =>
  [...moduleGraph.getIncomingConnections(module)].flatMap(({ dependency }) => dependency ?? []);
