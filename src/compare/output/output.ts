import { posix } from "path";
import { orNothing } from "../../../support/file-queries";
import { checkpoint } from "../abort";
import { isRecord } from "../collections";
import type { CompareOptions } from "../result";
import type { FileTools } from "../tools/load";
import type { OutputFile } from "./folder";
import { readFileFacts, textOf } from "./folder";
import type { Page } from "./page";
import { readPage } from "./page";
import type { Script } from "./script";
import { readScript } from "./script";

/** An output folder, read. The maps are by the file's name, and lack what there was no parser for. */
export interface Output {
  files: Map<string, OutputFile>;
  /** The last parts of the files' names. */
  baseNames: Set<string>;
  pages: Map<string, Page>;
  scripts: Map<string, Script>;
  /** By their code. */
  inlineScripts: Map<string, Script>;
  styleSheets: Map<string, string>;
  json: Map<string, unknown>;
  builtAt: number;
}

/** A script that both folders have, or many pages, is parsed once. */
export type ScriptCache = Map<string, Script>;

export async function readOutput(
  root: string,
  names: string[],
  { acorn, parse5 }: FileTools,
  cache: ScriptCache,
  { onProgress, signal }: CompareOptions,
): Promise<Output> {
  const output: Output = {
    files: new Map(),
    baseNames: new Set(names.map((name) => posix.basename(name))),
    pages: new Map(),
    scripts: new Map(),
    inlineScripts: new Map(),
    styleSheets: new Map(),
    json: new Map(),
    builtAt: 0,
  };
  const addScript = (scripts: Map<string, Script>, name: string, key: string, code: () => string): void => {
    if (!acorn) return;
    const script = cache.get(key) ?? readScript(code(), acorn);
    cache.set(key, script);
    scripts.set(name, script);
  };
  for (const name of names) {
    onProgress?.(`Reading ${posix.basename(root)}: file ${output.files.size + 1} of ${names.length}`);
    await checkpoint(signal);
    const file = await readFileFacts(root, name);
    output.files.set(name, file);
    output.builtAt = Math.max(output.builtAt, file.modifiedAt);
    if (file.kind === "script") addScript(output.scripts, name, file.digest, () => textOf(file));
    if (file.kind === "style") output.styleSheets.set(name, textOf(file));
    if (file.kind === "json") {
      const value = orNothing((): unknown => JSON.parse(textOf(file)));
      if (value !== undefined) output.json.set(name, value);
    }
    if (file.kind === "page" && parse5) {
      const page = readPage(textOf(file), parse5);
      output.pages.set(name, page);
      for (const { code } of page.scripts) if (code) addScript(output.inlineScripts, code, code, () => code);
    }
  }
  return output;
}

export const allScripts = (output: Output): Script[] => [...output.scripts.values(), ...output.inlineScripts.values()];

export const isChunk = (script: Script | undefined): boolean => Boolean(script?.provides?.length);

/** Every value in a JSON document that holds no others, with the keys that lead to it. */
export function leavesOf(json: unknown): { keys: string[]; value: unknown }[] {
  const leaves: { keys: string[]; value: unknown }[] = [];
  const queue = [{ keys: [] as string[], value: json }];
  for (const { keys, value } of queue) {
    if (!isRecord(value)) leaves.push({ keys, value });
    else for (const [key, item] of Object.entries(value)) queue.push({ keys: [...keys, key], value: item });
  }
  return leaves;
}
