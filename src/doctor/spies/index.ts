// Puts the spies on each of webpack's objects as it is made.
import type { Owner } from "../../../compat/legacy/catalogue/entries";
import { locate } from "../../../compat/legacy/internal-files/locate";
import type { Compilation, Compiler, Hooks } from "../../../compat/shapes";
import type { OldApi } from "../advice/catalogue";
import { oldApi } from "../advice/catalogue";
import { isCalledByForeign } from "../trial/frames";
import { isForecast, plan } from "../trial/journal";
import { spyOnAssets } from "./assets";
import { noteUse } from "./forecast";
import { learnHooks } from "./hook-names";
import { spyOnMembers } from "./members";
import { noteProbe, probeHooks, probeMembers } from "./probes";

interface Parts {
  hooks?: Hooks;
  resolverFactory?: Parts;
  inputFileSystem?: object;
  outputFileSystem?: object;
  mainTemplate?: Parts;
  chunkTemplate?: Parts;
  moduleTemplates?: { javascript?: Parts };
  webpack?: { sources?: { Source?: { prototype: object } } };
}

interface HookMap {
  for(key: string): { tap(options: object, fn: (made: Parts) => void): void };
}

const FIRST = { name: "doctor", stage: -Infinity };
const CLASSES: [string, Owner][] = [
  ["Chunk", "chunk"],
  ["ChunkGroup", "chunkGroup"],
  ["Module", "module"],
  ["Dependency", "dependency"],
  ["AsyncDependenciesBlock", "block"],
  ["Stats", "stats"],
];

function spyOn(owner: Owner, object: Parts | undefined): void {
  if (!object) return;
  if (isForecast) spyOnMembers(owner, object);
  else if (object.hooks) probeMembers(owner, Object.getPrototypeOf(object) as object);
  if (!isForecast && (owner === "compilation" || owner === "normalModuleFactory")) probeHooks(owner, object);
  learnHooks(owner, object.hooks);
}

export function spyOnCompiler(compiler: Compiler): void {
  const parts = compiler as Parts;
  const { folder } = plan.project.webpack;
  for (const [name, owner] of CLASSES) {
    const file = locate(folder, name);
    const prototype = file ? (require(file) as { prototype?: object }).prototype : undefined;
    if (isForecast) spyOnMembers(owner, prototype, true);
    else probeMembers(owner, prototype);
  }
  spyOn("compiler", parts);
  for (const owner of ["resolverFactory", "inputFileSystem", "outputFileSystem"] as const) spyOn(owner, parts[owner]);
  spyOnEntry(compiler);
  if (isForecast) spyOnAssets(compiler);
  else probeMembers("asset", parts.webpack?.sources?.Source?.prototype);

  const hooks = compiler.hooks ?? {};
  // A child compiler inherits the taps of `compilation` but not those of `thisCompilation`.
  const seen = new WeakSet<Compilation>();
  const onCompilation = (compilation: Compilation): void => {
    if (seen.has(compilation)) return;
    seen.add(compilation);
    const { mainTemplate, chunkTemplate, moduleTemplates } = compilation as Parts;
    spyOn("compilation", compilation);
    spyOn("mainTemplate", mainTemplate);
    spyOn("chunkTemplate", chunkTemplate);
    spyOn("moduleTemplate", moduleTemplates?.javascript);
  };
  hooks.thisCompilation?.tap(FIRST, onCompilation);
  hooks.compilation?.tap(FIRST, onCompilation);
  hooks.contextModuleFactory?.tap(FIRST, (factory: Parts) => spyOn("contextModuleFactory", factory));
  hooks.normalModuleFactory?.tap(FIRST, (factory: Parts) => {
    spyOn("normalModuleFactory", factory);
    spyOnEach("parser", factory.hooks?.parser, ["javascript/auto", "javascript/dynamic", "javascript/esm"]);
  });
  if (isForecast) spyOnResolvers();
}

function spyOnEach(owner: Owner, map: unknown, keys: string[]): void {
  for (const key of keys) (map as HookMap | undefined)?.for(key).tap(FIRST, (made) => spyOn(owner, made));
}

/** Through the class, since `resolve.plugins` are applied before any hook tells of the resolver. */
function spyOnResolvers(): void {
  const file = require.resolve("enhanced-resolve/lib/Resolver", { paths: [plan.project.webpack.folder] });
  spyOnMembers("resolver", (require(file) as { prototype: object }).prototype, true);
}

/** webpack 5 has already turned the entry into its own shape by the time a plugin sets it. */
function spyOnEntry({ options }: Compiler): void {
  let { entry } = options as { entry?: unknown };
  function set(value: unknown): void {
    const message = "It sets the entry in the shape of webpack 4, which webpack 5 cannot read.";
    entry = value;
    if (!isCalledByForeign(set)) return;
    const options = oldApi("compiler.options") as OldApi;
    if (isForecast) noteUse(options, { status: "broken", message });
    else noteProbe(options);
  }
  Object.defineProperty(options, "entry", { get: () => entry, set, enumerable: true, configurable: true });
}
