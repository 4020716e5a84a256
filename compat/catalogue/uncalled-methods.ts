// The methods that webpack 4 called in a build and webpack 5 does not, so that replacing one has no effect.
import type { Owner } from "./entries";
import { MEMBERS } from "./members";

/** Those that are lost count without being listed. */
const STILL_CALLABLE: Partial<Record<Owner, string>> = {
  compilation: "prefetch sortModules _addModuleChain",
  chunk:
    "addModule removeModule moveModule remove integrate canBeIntegrated size modulesSize integratedSize compareTo " +
    "getModules containsModule isEmpty hasEntryModule getChunkModuleMaps sortModules",
  module: "addChunk removeChunk isEntryModule isUsed isProvided addVariable",
  mainTemplate: "getPublicPath getAssetPath getAssetPathWithInfo renderCurrentHashCode",
};

const UNCATALOGUED: Record<string, string> = {
  _addModuleChain: "compilation.addModuleTree()",
};

function methodsOf(owner: Owner): Map<string, string> {
  const adviceFor = (name: string): string =>
    MEMBERS[owner].find((entry) => entry.name === name)?.replacement ?? UNCATALOGUED[name];
  const lost = MEMBERS[owner].filter(({ isMethod, isRestored }) => isMethod && !isRestored).map(({ name }) => name);
  return new Map([...lost, ...(STILL_CALLABLE[owner]?.split(" ") ?? [])].map((name) => [name, adviceFor(name)]));
}

/** For each owner, a method's name and what takes its place. */
export const UNCALLED_METHODS: Partial<Record<Owner, Map<string, string>>> = Object.fromEntries(
  (Object.keys(MEMBERS) as Owner[]).map((owner) => [owner, methodsOf(owner)]),
);
