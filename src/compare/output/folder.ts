import { createHash } from "crypto";
import { readdirSync, readFileSync, realpathSync, statSync } from "fs";
import { join, posix } from "path";
import { promisify } from "util";
import { gzip } from "zlib";
import { CannotRun } from "../../../support/cannot-run";
import { orNothing } from "../../../support/file-queries";
import { firstLineOf } from "../wording";

/** A "by-product" describes the build, and is no part of the site. */
export type FileKind = "page" | "script" | "style" | "json" | "compressed" | "by-product" | "other";

export interface OutputFile {
  /** The path in the folder, with forward slashes. */
  name: string;
  path: string;
  kind: FileKind;
  bytes: number;
  gzipBytes: number;
  digest: string;
  modifiedAt: number;
}

const KINDS: [RegExp, FileKind][] = [
  [/\.map(\.gz|\.br)?$|\.LICENSE(\.txt)?(\.gz|\.br)?$|\.hot-update\.js(on)?$|(^|\/)\.DS_Store$/, "by-product"],
  [/(^|\/)(3rdpartylicenses|[\w.-]*licenses)\.(txt|json)$/i, "by-product"],
  [/\.(?!tar)\w+\.(gz|br|zst)$/, "compressed"],
  [/\.html?$/i, "page"],
  [/\.[cm]?js$/i, "script"],
  [/\.css$/i, "style"],
  [/\.(json|webmanifest)$/i, "json"],
];
const BUNDLE_ANALYSIS = /window\.chartData\s*=|<title>Webpack Visualizer|<title>Statoscope/;
/** webpack's stats, its records, and DllPlugin's manifest. */
const STATS = /"(?:assetsByChunkName|byIdentifier|buildMeta)"\s*:/;
const ALREADY_COMPRESSED = /\.(png|jpe?g|gif|webp|avif|woff2?|mp[34]|webm|ogg|zip|t?gz|br)$/i;
/** Beyond this a file is known by its size alone. */
export const MAX_BYTES = 200e6;

export const extensionOf = (name: string): string => posix.extname(name).toLowerCase();
export const textOf = (file: OutputFile): string => readFileSync(file.path, "utf8").replace(/^\uFEFF/, "");

/** The names of the files in a folder. Throws if there is nothing to compare. */
export function listFolder(root: string, label: string, isIgnored: (name: string) => boolean): string[] {
  const stats = orNothing(() => statSync(root));
  if (!stats) throw new CannotRun(`The "${label}" folder ${root} does not exist. Build into it first.`);
  if (!stats.isDirectory()) throw new CannotRun(`"${label}" must be a build's output folder, but ${root} is a file.`);
  const names: string[] = [];
  const visit = (folder: string, ancestors: string[]): void => {
    const real = realpathSync(join(root, folder));
    if (ancestors.includes(real)) return;
    for (const entry of readdirSync(real).sort()) {
      const name = posix.join(folder, entry);
      const target = orNothing(() => statSync(join(real, entry)));
      if (entry === ".git" || isIgnored(name)) continue;
      if (target?.isDirectory()) visit(name, [...ancestors, real]);
      else if (target?.isFile()) names.push(name);
    }
  };
  try {
    visit("", []);
  } catch (error) {
    throw new CannotRun(`The "${label}" folder ${root} cannot be read: ${firstLineOf(error)}`);
  }
  if (names.every((name) => /(^|\/)\.(git)?(keep|ignore)$|\.DS_Store$/.test(name))) {
    throw new CannotRun(`The "${label}" folder ${root} is empty, or all its files are ignored. Build into it first.`);
  }
  return names;
}

/** `*` stays within a name and `**` crosses folders. A pattern with no slash matches at any depth. */
export function matcherFor(patterns: string[]): (name: string) => boolean {
  const wildcards: Record<string, string> = { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*" };
  const expressions = patterns.map((pattern) => {
    const path = pattern.replace(/^\.?\/|\/$/g, "");
    const source = path.replace(/\*\*\/?|[^\w/]/g, (mark) => wildcards[mark] ?? `\\${mark}`);
    return new RegExp(`${pattern.includes("/") ? "^" : "(?:^|/)"}${source}$`);
  });
  return (name) => expressions.some((expression) => expression.test(name));
}

export async function readFileFacts(root: string, name: string): Promise<OutputFile> {
  const path = join(root, name);
  try {
    const { size: bytes, mtimeMs: modifiedAt } = statSync(path);
    const known = { name, path, bytes, modifiedAt };
    if (bytes > MAX_BYTES) return { ...known, kind: "other", gzipBytes: bytes, digest: `${bytes} bytes` };
    const content = readFileSync(path);
    const kind = kindOf(name, content);
    const isPacked = kind === "by-product" || ALREADY_COMPRESSED.test(name);
    const gzipBytes = isPacked ? bytes : (await promisify(gzip)(content)).length;
    return { ...known, kind, gzipBytes, digest: createHash("sha256").update(content).digest("base64") };
  } catch (error) {
    throw new CannotRun(`${path} cannot be read: ${firstLineOf(error)}. Leave it out with --ignore.`);
  }
}

function kindOf(name: string, content: Buffer): FileKind {
  const kind = KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? "other";
  const description = kind === "page" ? BUNDLE_ANALYSIS : kind === "json" ? STATS : undefined;
  return description?.test(content.toString()) ? "by-product" : kind;
}
