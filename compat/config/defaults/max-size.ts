// `splitChunks.maxSize`. webpack 5 goes by other keys, which move the cuts and name the parts, and it leaves a chunk
// that needs no cut its plain name.
import { isAbsolute, relative, sep } from "path";
import { isObject } from "../../../support/plain-data";
import { TAP_NAME } from "../../bundler/listen";
import { shortHash } from "../cache-groups";
import type { Build, Chunk, Compilation, Data, Module } from "../shapes";

interface Limits {
  minSize: number;
  maxSize: number;
  automaticNameDelimiter: string;
}

type Grouping = (options: Data) => { items: Module[] }[];

/** After SplitChunksPlugin, and after its chunks have their final names. */
const STAGE = 12;
const MAX_NAME_LENGTH = 100;

/** Returns the settings for webpack 5. It keeps the job where they were written for it. */
export function splitByMaxSize(build: Build, settings: Data): Data {
  const groups = settings.cacheGroups as Record<string, Data>;
  const fallback = (settings.fallbackCacheGroup ?? {}) as Data;
  const sections = [settings, fallback, ...Object.values(groups).filter(isObject)];
  const isNew = ({ minSize, maxSize, maxAsyncSize, maxInitialSize }: Data): boolean =>
    Boolean(isObject(minSize) || isObject(maxSize) || maxAsyncSize || maxInitialSize);
  const hasFunctions = Object.values(groups).some((group) => typeof group === "function");
  if (!sections.some(({ maxSize }) => maxSize) || sections.some(isNew) || hasFunctions) return settings;

  const limitsOf = ({ chunkReason = "" }: Chunk): Limits => {
    const group = groups[/\(cache group: (.*?)\)/.exec(chunkReason)?.[1] ?? ""] as Data | undefined;
    const own = group && (group.maxSize ?? (!group.enforce && settings.maxSize)) ? group : fallback;
    const inherited = (key: keyof Limits): unknown => own[key] ?? settings[key];
    return {
      minSize: Number(inherited("minSize") ?? 0),
      maxSize: Number(inherited("maxSize") ?? 0),
      automaticNameDelimiter: String(inherited("automaticNameDelimiter")),
    };
  };
  build.compiler.hooks.thisCompilation.tap(TAP_NAME, (compilation: Compilation) => {
    let isDone = false;
    compilation.hooks.unseal.tap(TAP_NAME, () => void (isDone = false));
    compilation.hooks.optimizeChunks.tap({ name: TAP_NAME, stage: STAGE }, () => {
      if (isDone) return;
      isDone = true;
      for (const chunk of [...compilation.chunks]) {
        const limits = limitsOf(chunk);
        if (limits.maxSize) cut(chunk, limits, Boolean(settings.hidePathInfo), compilation, build);
      }
    });
  });

  const unlimited = (section: unknown): unknown => (isObject(section) ? { ...section, maxSize: undefined } : section);
  const cacheGroups = Object.fromEntries(Object.entries(groups).map(([key, group]) => [key, unlimited(group)]));
  return { ...settings, maxSize: undefined, fallbackCacheGroup: unlimited(fallback), cacheGroups };
}

function cut(chunk: Chunk, limits: Limits, hidesPaths: boolean, compilation: Compilation, build: Build): void {
  const { chunkGraph } = compilation;
  const { minSize, maxSize, automaticNameDelimiter: delimiter } = limits;
  const keys = new Map(
    chunkGraph.getChunkModules(chunk).map((module) => [module, keyOf(module, build.compiler.context, delimiter)]),
  );
  const parts = build
    .load<Grouping>("deterministicGrouping")({
      items: keys.keys(),
      minSize: { all: minSize },
      maxSize: { all: Math.max(minSize, maxSize) },
      getKey: (module: Module) => keys.get(module),
      getSize: (module: Module) => ({ all: module.size() }),
    })
    .map(({ items }) => ({ items, key: upToDifference(items.map((module) => keys.get(module) as string).sort()) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1));

  for (const [index, { items, key }] of parts.entries()) {
    const whole = chunk.name ? chunk.name + delimiter + (hidesPaths ? shortHash(key) : key) : undefined;
    const isTooLong = whole && whole.length > MAX_NAME_LENGTH;
    const name = isTooLong ? whole.slice(0, MAX_NAME_LENGTH) + delimiter + shortHash(whole) : whole;
    if (index === parts.length - 1) {
      chunk.name = name;
      break;
    }
    const part = compilation.addChunk(name);
    chunk.split(part);
    part.chunkReason = chunk.chunkReason;
    for (const module of items.filter((each) => each.chunkCondition(part, compilation))) {
      chunkGraph.connectChunkAndModule(part, module);
      chunkGraph.disconnectChunkAndModule(chunk, module);
    }
  }
  build.reliedOn("splitChunks.maxSize", "// Keep the option. The parts get other names.");
}

function keyOf(module: Module, context: string, delimiter: string): string {
  const shorten = (request: string): string => {
    const [, file, query] = /^([^?]*)(.*)$/s.exec(request) as string[];
    const near = isAbsolute(file) ? relative(context, file).split(sep).join("/") : file;
    return (near.startsWith("../") ? near : `./${near}`) + query;
  };
  const identifier = module
    .identifier()
    .replace(/^(?:json|javascript\/\w+)\|/, "")
    .split("!")
    .map(shorten)
    .join("!");
  const file = module.nameForCondition();
  const name = file ? shorten(file) : identifier.replace(/^.*!|\?[^?!]*$/g, "");
  return (name + delimiter + shortHash(identifier)).replace(/[\\/?]/g, "_");
}

/** What the sorted keys have in common, and the first one's next letter. */
function upToDifference(keys: string[]): string {
  const [first, last] = [keys[0], keys[keys.length - 1]];
  const at = first.split("").findIndex((letter, index) => index < last.length && letter !== last[index]);
  return at < 0 ? first : first.slice(0, at + 1);
}
