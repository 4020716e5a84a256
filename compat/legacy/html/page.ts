// The data that html-webpack-plugin 3 sent with its events, made up from what later versions send.
import { promises } from "fs";
import { basename, resolve } from "path";
import { oncePer } from "../../../support/memoize";
import { sourceClasses } from "../../assets/sources";
import { fit, property } from "../scope/fit";
import { peek } from "../scope/scope";
import type { Chunk, Compilation, Data, Id } from "../shapes";

export interface PageAssets extends Data {
  publicPath: string;
  js: string[];
  css: string[];
  chunks?: Record<string, Data>;
}

export interface HtmlPlugin {
  options?: { inject?: unknown };
  /** Version 5's options before its defaults. */
  userOptions?: { inject?: unknown };
}

export interface ChunkData extends Data {
  names: string[];
  files: string[];
}

export interface Page {
  assets: PageAssets;
  chunks: ChunkData[];
}

const isScript = (file: string): boolean => /\.m?js($|\?)/.test(file);
const isStyle = (file: string): boolean => /\.css($|\?)/.test(file);

/** A URL may be encoded, and may have the build's hash as its query. */
const urlOf = (file: string, urls: string[], { publicPath }: PageAssets): string | undefined =>
  urls.find((url) => [file, encodeURI(file)].some((name) => url.split("?")[0] === (publicPath + name).split("?")[0]));

export function describePage(compilation: Compilation, assets: PageAssets): Page {
  const urls = [...assets.js, ...assets.css];
  const position = (chunk: Chunk): number =>
    Math.min(
      ...Array.from(chunk.files, (file) => urls.indexOf(urlOf(file, urls, assets) ?? "")).filter((index) => index >= 0),
    );
  const used = [...compilation.chunks].filter((chunk) => chunk.canBeInitial() && position(chunk) < Infinity);
  const chunks = used.sort((a, b) => position(a) - position(b)).map((chunk) => describeChunk(chunk, compilation));
  listChunks(assets, chunks);
  return { assets, chunks };
}

function describeChunk(chunk: Chunk, compilation: Compilation): ChunkData {
  const parents = [...chunk.groupsIterable].flatMap((group) => [...(group.parentsIterable ?? [])]);
  const modules = compilation.chunkGraph?.getChunkModules(chunk) ?? [...chunk.modulesIterable];
  return {
    id: chunk.id,
    names: [chunk.name ?? String(chunk.id)],
    files: [...chunk.files],
    hash: chunk.renderedHash,
    size: modules.reduce((sum, module) => sum + (module as unknown as { size(): number }).size(), 0),
    initial: true,
    entry: chunk.hasRuntime(),
    parents: parents.flatMap((group) => group.chunks.map(({ id }): Id | undefined => id)),
  };
}

/** Also puts the lists of files into the order of the chunks, which a plugin may have sorted or filtered. */
export function listChunks(assets: PageAssets, chunks: ChunkData[], reorder = false): void {
  const urls = [...assets.js, ...assets.css];
  const urlsIn = ({ files }: ChunkData): string[] =>
    files.map((file) => urlOf(file, urls, assets) ?? assets.publicPath + file);
  assets.chunks = {};
  for (const chunk of chunks) {
    const { size, hash } = chunk;
    assets.chunks[chunk.names[0]] = {
      size,
      hash,
      entry: urlsIn(chunk).find(isScript),
      css: urlsIn(chunk).filter(isStyle),
    };
  }
  if (reorder)
    Object.assign(assets, { js: chunks.flatMap(urlsIn).filter(isScript), css: chunks.flatMap(urlsIn).filter(isStyle) });
}

const outputNames = new WeakMap<object, string>();

const fitPlugin = oncePer((plugin: HtmlPlugin) =>
  fit(plugin, {
    childCompilationOutputName: property((_plugin, _scope, real) => real() ?? outputNames.get(plugin)),
    addFileToAssets: property((_plugin, _scope, real) => real() ?? addFileToAssets),
  }),
);

export function asVersion3(plugin: HtmlPlugin, outputName: string): HtmlPlugin {
  outputNames.set(plugin, outputName);
  fitPlugin(plugin);
  return plugin;
}

async function addFileToAssets(file: string, compilation: Compilation): Promise<string> {
  const path = resolve(compilation.compiler.context, file);
  const content = await promises.readFile(path);
  (compilation.fileDependencies as Set<string>).add(path);
  compilation.assets[basename(path)] = new (peek(() => sourceClasses(compilation.compiler)).RawSource)(content);
  return basename(path);
}
