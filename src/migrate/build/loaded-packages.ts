// What Node's module cache tells of the packages in the building process.
import { namesOf } from "../../../compat";
import type { Records } from "./records";

const PACKAGE = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

const loadedModules = (): NodeModule[] => Object.values(require.cache).flatMap((loaded) => loaded ?? []);

/** By the name of its class, or of a package that exports its class. */
export function isNamed(plugin: object, name: string): boolean {
  if (namesOf(plugin).includes(name)) return true;
  return loadedModules()
    .filter(({ filename }) => PACKAGE.exec(filename)?.[1].replace("\\", "/") === name)
    .flatMap(exportedValues)
    .some((value) => value === plugin || (typeof value === "function" && value.prototype && plugin instanceof value));
}

/** Getters are passed over, since reading one may load a module or warn. */
function exportedValues(loaded: NodeModule): unknown[] {
  const exported: unknown = loaded.exports;
  const descriptors = Object.values(Object.getOwnPropertyDescriptors(Object(exported)));
  return [exported, ...descriptors.map(({ value }): unknown => value)];
}

export function importsBetweenPackages(): Records["imported"][] {
  const folderOf = ({ filename }: NodeModule): string => PACKAGE.exec(filename)?.[0] ?? "";
  const found = new Map<string, Records["imported"]>();
  for (const parent of loadedModules()) {
    const by = folderOf(parent);
    for (const folder of (parent.children ?? []).map(folderOf)) {
      if (folder && folder !== by) found.set(`${by}\n${folder}`, { by, folder });
    }
  }
  return [...found.values()];
}
