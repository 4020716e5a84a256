import { readFileSync } from "fs";
import { join } from "path";
import { CannotRun } from "../../../support/cannot-run";
import { messageOf } from "../../../support/describe-value";

type Ranges = Record<string, string>;

export interface PackageJson {
  name?: string;
  version?: string;
  bin?: string | Record<string, string>;
  scripts?: Record<string, string>;
  dependencies?: Ranges;
  devDependencies?: Ranges;
  optionalDependencies?: Ranges;
  peerDependencies?: Ranges;
  peerDependenciesMeta?: Record<string, { optional?: boolean } | undefined>;
  workspaces?: string[] | { packages?: string[] };
  packageManager?: string;
}

/** A package.json of the project's own. */
export interface Manifest {
  folder: string;
  file: string;
  text: string;
  data: PackageJson;
  scripts: Record<string, string>;
}

export const SECTIONS = ["dependencies", "devDependencies", "optionalDependencies"] as const;

export const parseJson = <Data>(text: string): Data => JSON.parse(text.replace(/^\uFEFF/, "")) as Data;

export function readManifest(folder: string): Manifest {
  const file = join(folder, "package.json");
  try {
    const text = readFileSync(file, "utf8");
    const data = parseJson<PackageJson>(text);
    if (Object(data) !== data || Array.isArray(data)) throw new Error("It must hold an object.");
    // Some keep comments there, as arrays.
    const scripts = Object.entries(data.scripts ?? {}).filter(([, script]) => typeof script === "string");
    return {
      folder,
      file,
      text,
      data,
      scripts: Object.assign(Object.create(null) as Ranges, Object.fromEntries(scripts)),
    };
  } catch (error) {
    throw new CannotRun(`${file} cannot be read: ${messageOf(error)}`);
  }
}

export const declaredIn = (data: PackageJson): Ranges =>
  Object.assign({}, ...SECTIONS.map((section) => data[section])) as Ranges;
