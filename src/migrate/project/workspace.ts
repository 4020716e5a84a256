// The packages that share one install.
import { existsSync, readdirSync, readFileSync } from "fs";
import { dirname, join } from "path";
import { CannotRun } from "../../../support/cannot-run";
import { isFolder, orNothing } from "../../../support/file-queries";
import { matchesGlob } from "../glob";
import type { Manifest } from "./manifest";
import { declaredIn, readManifest } from "./manifest";

export interface Workspace {
  /** The package in which the command was given. */
  current: Manifest;
  root: Manifest;
  /** With the root, and each after those that it depends on. A project without workspaces has one. */
  packages: Manifest[];
}

export const LOCK_FILES = {
  "package-lock.json": "npm",
  "npm-shrinkwrap.json": "npm",
  "yarn.lock": "yarn",
  "pnpm-lock.yaml": "pnpm",
} as const;

export const PNPM_SETTINGS = "pnpm-workspace.yaml";

const hasManifest = (folder: string): boolean => existsSync(join(folder, "package.json"));

export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

export function findWorkspace(from: string): Workspace {
  const [folder, ...above] = foldersUpFrom(from).filter(hasManifest) as (string | undefined)[];
  if (!folder) throw new CannotRun(`There is no package.json in ${from} or above it. Run migrate in your project.`);
  const current = readManifest(folder);
  const parents = above.flatMap((each) => orNothing(() => readManifest(each as string)) ?? []);
  const root = parents.find((parent) => membersOf(parent).includes(folder)) ?? current;
  const members = membersOf(root).map((each) => (each === folder ? current : readManifest(each)));
  return { current, root, packages: dependenciesFirst([root, ...members]) };
}

function membersOf({ folder, data: { workspaces } }: Manifest): string[] {
  const patterns = pnpmPatterns(folder) ?? (Array.isArray(workspaces) ? workspaces : workspaces?.packages) ?? [];
  const find = (isExclusion: boolean): string[] =>
    patterns
      .filter((pattern) => pattern.startsWith("!") === isExclusion)
      .flatMap((pattern) => expand(folder, pattern.replace(/^!/, "").split("/")));
  const excluded = new Set([folder, ...find(true)]);
  return [...new Set(find(false))].filter((member) => !excluded.has(member) && hasManifest(member));
}

function pnpmPatterns(folder: string): string[] | undefined {
  const text = orNothing(() => readFileSync(join(folder, PNPM_SETTINGS), "utf8"));
  const list = /^packages:(.*(?:\r?\n(?:[ \t#-].*)?)*)/m.exec(text ?? "")?.[1].replace(/(^|\s)#.*/g, "");
  return list?.split(/[\n,[\]]/).flatMap((item) => item.trim().replace(/^-\s*|["']/g, "") || []);
}

function expand(folder: string, [part, ...rest]: string[]): string[] {
  if (!isFolder(folder)) return [];
  if (part === undefined) return [folder];
  if (!/[*{]/.test(part)) return expand(join(folder, part), rest);
  const children = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith("."))
    .map(({ name }) => name);
  if (part === "**") {
    return [...expand(folder, rest), ...children.flatMap((name) => expand(join(folder, name), [part, ...rest]))];
  }
  return children.filter((name) => matchesGlob(name, part)).flatMap((name) => expand(join(folder, name), rest));
}

function dependenciesFirst(packages: Manifest[]): Manifest[] {
  const seen = new Set<Manifest>();
  const visit = (manifest: Manifest): Manifest[] => {
    if (seen.has(manifest)) return [];
    seen.add(manifest);
    const declared = declaredIn(manifest.data);
    return [...packages.filter(({ data }) => data.name && data.name in declared).flatMap(visit), manifest];
  };
  return packages.flatMap(visit);
}
