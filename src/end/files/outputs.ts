// The outputs of several configs as one site.
import { isAbsolute, relative, sep } from "path";
import type { PluginApi } from "../../define-plugin/types";

/** One config's. */
export type Output = ReturnType<ReturnType<PluginApi["trackOutput"]>> & { readonly configName?: string };
export type OutputFile = Output["files"][number];

/** A config, and the folder that the names of its files are relative to. */
export interface Producer {
  configName?: string;
  folder: string;
}

/** A file under the name that it is deployed by. */
export interface NamedFile {
  file: OutputFile;
  name: string;
  /** Several configs may write the same file. */
  producers: Producer[];
}

export interface Site {
  /** Also those without a file. */
  producers: Producer[];
  /** Each path once. */
  files: NamedFile[];
  /** A warning for each kind of clash between the configs. */
  clashes: string[];
}

const LISTED = 5;

export function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export const nameIn = (folder: string, path: string): string => relative(folder, path).split(sep).join("/");

/** With `root`, names are relative to that folder and not to each config's own. */
export function combineOutputs(outputs: Output[], root: string | undefined): Site {
  const byPath = new Map<string, NamedFile>();
  const overwritten = new Set<string>();
  const producers: Producer[] = [];
  for (const { dir, files, configName } of outputs) {
    const producer = { configName, folder: root ?? dir };
    producers.push(producer);
    if (root !== undefined && !contains(root, dir)) {
      throw new Error(`The root option, ${root}, does not hold the output folder ${dir}. Name a folder above it.`);
    }
    for (const file of files) {
      const name = root === undefined ? file.name : nameIn(root, file.path);
      const { file: rival, producers: others = [] } = byPath.get(file.path) ?? {};
      if (rival && !rival.readAsEmitted().equals(file.readAsEmitted())) overwritten.add(name);
      // The one that was written last is the one that a program finds.
      byPath.set(file.path, { file: rival?.isOnDisk() ? rival : file, name, producers: [...others, producer] });
    }
  }
  const files = [...byPath.values()];
  return {
    producers,
    files,
    clashes: [...describeSamePath([...overwritten]), ...describeSameName(findNamesakes(files))],
  };
}

function findNamesakes(files: NamedFile[]): string[] {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const { name } of files) (seen.has(name) ? repeated : seen).add(name);
  return [...repeated];
}

function describeSamePath(names: string[]): string[] {
  if (names.length === 0) return [];
  return [
    `several configs write different content to the same file, and only one is deployed: ${list(names)}. ` +
      `Give each its own output.filename or output.path.`,
  ];
}

function describeSameName(names: string[]): string[] {
  if (names.length === 0) return [];
  return [
    `build.files has files of the same name from several folders, so an upload by name keeps only one: ` +
      `${list(names)}. Set the root option to a folder that holds all the output folders.`,
  ];
}

function list(names: string[]): string {
  const more = names.length > LISTED ? ` and ${names.length - LISTED} more` : "";
  return names.slice(0, LISTED).join(", ") + more;
}
