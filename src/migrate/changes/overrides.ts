// Where each package manager is told to use one webpack everywhere.
import { gte } from "semver";
import type { PackageJson } from "../project/manifest";
import type { PackageManager } from "../project/package-manager";

const FIELDS = { npm: ["overrides"], yarn: ["resolutions"], pnpm: ["pnpm", "overrides"] };
/** The last part of an override's key: `webpack`, `a/webpack`, `a>webpack` or `webpack@4`, but not `@scope/webpack`. */
const SELECTS_WEBPACK = /^(?!(?:.*[/>])?@[^/>]+\/webpack(?:@|$))(?:.*[/>])?webpack(?:@[^>]*)?$/;

export const valueAt = (data: PackageJson, path: string[]): unknown =>
  path.reduce<unknown>((value, key) => (value as Record<string, unknown> | undefined)?.[key], data);

/** Those of webpack that are there already. They would hold on to 4, or contradict a new one. */
export function existingOverrides(data: PackageJson): string[][] {
  const find = (value: unknown, path: string[]): string[][] => {
    if (typeof value === "string")
      return SELECTS_WEBPACK.test(path.filter((key) => key !== ".").pop() ?? "") ? [path] : [];
    return Object.entries(Object(value) as object).flatMap(([key, inner]) => find(inner, [...path, key]));
  };
  return Object.values(FIELDS).flatMap((path) => find(valueAt(data, path), path));
}

export function overridePath(data: PackageJson, { name }: PackageManager): string[] {
  const path = [...FIELDS[name], "webpack"];
  // npm keeps a package's own version under "." once it has overrides for its dependencies.
  return typeof valueAt(data, path) === "object" ? [...path, "."] : path;
}

/** From 11 on, pnpm reads its overrides from pnpm-workspace.yaml alone. */
export const hasOverridesInYaml = ({ name, version }: PackageManager, yaml: string): boolean =>
  name === "pnpm" && (gte(version, "11.0.0-0") || /^overrides:/m.test(yaml));

export function overrideInYaml(yaml: string, range: string): string {
  const newline = /\r\n/.test(yaml) ? "\r\n" : "\n";
  const entry = `webpack: ${JSON.stringify(range)}`;
  const [block, inline, lines] = /^overrides:([^\r\n]*)((?:\r?\n(?:[ \t#][^\r\n]*)?)*)/m.exec(yaml) ?? [];
  if (block === undefined)
    return `${yaml}${/[^\n]$/.test(yaml) ? newline : ""}overrides:${newline}  ${entry}${newline}`;
  const existing = /(?<=[\s{,])["']?webpack["']?:[ \t]+[^,}#\r\n]*[^\s,}#]/;
  const indent = /\n([ \t]+)\S/.exec(lines)?.[1] ?? "  ";
  let changed = `overrides:${inline}${newline}${indent}${entry}${lines}`;
  if (existing.test(block)) changed = block.replace(existing, () => entry);
  else if (inline.includes("{")) changed = block.replace("{", () => `{ ${entry},`);
  return yaml.replace(block, () => changed);
}
