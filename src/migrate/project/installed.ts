// The installed packages that a project can reach, and who depends on whom.
import { existsSync, readFileSync, realpathSync } from "fs";
import { join } from "path";
import { orNothing } from "../../../support/file-queries";
import type { Manifest, PackageJson } from "./manifest";
import { declaredIn, parseJson } from "./manifest";
import { foldersUpFrom } from "./workspace";

export interface Installed {
  /** As its dependents name it. */
  name: string;
  version: string;
  folder: string;
  data: PackageJson;
  dependencies: Installed[];
  peers: Installed[];
}

interface PlugAndPlay {
  resolveToUnqualified(name: string, issuer: string): string | null;
}

function locate(name: string, from: string): string | undefined {
  if ("pnp" in process.versions) {
    const { findPnpApi } = require("module") as { findPnpApi?: (path: string) => PlugAndPlay };
    const pnp = findPnpApi?.(from) ?? (require("pnpapi") as PlugAndPlay);
    // With the slash, a name such as "url" is the package and not Node's module.
    return orNothing(() => pnp.resolveToUnqualified(`${name}/`, `${from}/`))?.replace(/[\\/]$/, "");
  }
  const candidates = foldersUpFrom(from).map((folder) => join(folder, "node_modules", name));
  const found = candidates.find((folder) => existsSync(join(folder, "package.json")));
  return found && realpathSync(found);
}

export class InstalledPackages {
  private readonly byFolder = new Map<string, Installed>();

  constructor(private readonly manifests: Manifest[]) {}

  /** What `name` means in a folder. */
  find(name: string, from: string): Installed | undefined {
    const folder = locate(name, from);
    if (!folder || this.byFolder.has(folder)) return folder ? this.byFolder.get(folder) : undefined;
    const data = orNothing(() => parseJson<PackageJson>(readFileSync(join(folder, "package.json"), "utf8"))) ?? {};
    let dependencies: Installed[] | undefined;
    let peers: Installed[] | undefined;
    const findAll = (ranges = {}): Installed[] =>
      Object.keys(ranges ?? {}).flatMap((each) => this.find(each, folder) ?? []);
    const found: Installed = {
      name,
      version: data.version ?? "0.0.0",
      folder,
      data,
      get dependencies() {
        return (dependencies ??= findAll({ ...data.dependencies, ...data.optionalDependencies }));
      },
      get peers() {
        return (peers ??= findAll(data.peerDependencies));
      },
    };
    this.byFolder.set(folder, found);
    return found;
  }

  declaredBy(manifests = this.manifests): Installed[] {
    return manifests.flatMap(({ data, folder }) =>
      Object.keys(declaredIn(data)).flatMap((name) => this.find(name, folder) ?? []),
    );
  }

  /** The copies of webpack that packages depend on, and failing that, those that are there as a peer. */
  webpacks(manifests = this.manifests): Installed[] {
    const own = this.declaredBy(manifests);
    const copies = [...reachableFrom(own, false)].filter(isWebpack);
    return copies.length > 0 ? copies : [...reachableFrom(own, true)].filter(isWebpack);
  }
}

export const isWebpack = ({ name }: Installed): boolean => name === "webpack";

export const majorOf = ({ version }: { version: string }): number => parseInt(version, 10);

/** It does not go on into webpack's own dependencies. */
export function reachableFrom(starts: Installed[], withPeers = true): Set<Installed> {
  const reached = new Set(starts);
  for (const each of reached) {
    if (isWebpack(each)) continue;
    for (const next of [...each.dependencies, ...(withPeers ? each.peers : [])]) reached.add(next);
  }
  return reached;
}

/** Those of `packages` that are webpack or need it, however indirectly, and the programs that they offer. */
export function toolsAmong(packages: Set<Installed>, except: string): { packages: Set<string>; programs: Set<string> } {
  const tools = new Set<Installed>();
  const needsWebpack = (each: Installed): boolean =>
    isWebpack(each) ||
    "webpack" in (each.data.peerDependencies ?? {}) ||
    [...each.dependencies, ...each.peers].some((dependency) => tools.has(dependency));
  for (let known = -1; known < tools.size;) {
    known = tools.size;
    for (const each of packages) if (each.name !== except && needsWebpack(each)) tools.add(each);
  }
  const programsOf = ({ name, data: { bin } }: Installed): string[] =>
    typeof bin === "string" ? [name.replace(/^@.*\//, "")] : Object.keys(bin ?? {});
  return { packages: new Set([...tools].map(({ name }) => name)), programs: new Set([...tools].flatMap(programsOf)) };
}
