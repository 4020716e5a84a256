// Which files belong to a package that was loaded through requireLegacy.
import { existsSync } from "fs";
import { dirname, join, sep } from "path";
import type { ServedWebpack } from "./shapes";

export interface Client {
  name: string;
  /** The project's webpack, if it has one. */
  webpack?: ServedWebpack;
  /** Under `run`: it has read webpack's version and got a 5, which old code may take for anything but 4. */
  hasSeenVersion5?: boolean;
}

const byFile = new Map<string, Client>();
const byFolder = new Map<string, Client>();

let clientForAny: ((file: string) => Client | undefined) | undefined;

/** Under `run`, which answers the imports of webpack itself. */
export function treatAllAsClients(find: typeof clientForAny): void {
  clientForAny = find;
}

export const areAllClients = (): boolean => clientForAny !== undefined;

export function addClientFile(file: string, client: Client): void {
  if (!byFile.has(file)) byFile.set(file, client);
}

/** `load` is the `require` of whoever asked for the plugin. */
export function addClientPackage(file: string, client: Client, load: NodeRequire): void {
  const folder = folderOf(file, load);
  byFile.set(file, client);
  if (folder) byFolder.set(folder + sep, client);
}

export function clientOf(file: string | undefined): Client | undefined {
  if (!file) return undefined;
  if (clientForAny) return clientForAny(file);
  const known = byFile.get(file);
  if (known) return known;
  for (const [folder, client] of byFolder) {
    if (file.startsWith(folder) && !file.includes(`${sep}node_modules${sep}`, folder.length - 1)) return client;
  }
  return undefined;
}

/** The plugin's package, which holds its loaders too. For a plugin that is part of the project, its own folder. */
function folderOf(file: string, load: NodeRequire): string | undefined {
  const asking = load.resolve.paths("x")?.[0] ?? "";
  const holdsProject = (folder: string): boolean => asking.startsWith(folder + sep);
  for (let folder = dirname(file); folder !== dirname(folder) && !holdsProject(folder); folder = dirname(folder)) {
    // A package.json without a name may only set the module type of a subfolder.
    const manifest = join(folder, "package.json");
    if (existsSync(manifest) && (require(manifest) as { name?: string }).name) return folder;
  }
  return file.includes(sep) && !holdsProject(dirname(file)) ? dirname(file) : undefined;
}
