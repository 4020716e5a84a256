// The packages that only `compare` needs are no dependencies, so that a user of the plugins never installs them.
import { readFileSync } from "fs";
import { createRequire } from "module";
import { join, resolve } from "path";
import { satisfies } from "semver";
import { isFolder, orNothing } from "../../../support/file-queries";
import { Aborted } from "../abort";
import type { CompareOptions } from "../result";
import { firstLineOf } from "../wording";
import { cacheFolder, folderFor, install } from "./install";

export interface Bitmap {
  width: number;
  height: number;
  data: Buffer;
}

export interface Tools {
  acorn: typeof import("acorn");
  parse5: typeof import("parse5");
  postcss: typeof import("postcss");
  pngjs: { PNG: { sync: { read(file: Buffer): Bitmap } } };
  pixelmatch: (a: Buffer, b: Buffer, diff: Buffer, width: number, height: number, options: object) => number;
  "playwright-core": typeof import("playwright-core");
}

export type FileTools = Partial<Pick<Tools, "acorn" | "parse5" | "postcss" | "pngjs">>;

const NODE = parseInt(process.versions.node, 10);
/** The last driver that each Node can run. */
const PLAYWRIGHT = NODE >= 20 ? "1.66.1" : NODE >= 18 ? "1.61.1" : NODE >= 16 ? "1.44.1" : "1.34.3";

/** `accepts` is what may be used if the project has it; `pinned` is installed otherwise. */
export const VERSIONS: Record<keyof Tools, { accepts: string; pinned: string }> = {
  acorn: { accepts: "^8.14.0", pinned: "8.19.2" },
  parse5: { accepts: "^7.1.0", pinned: "7.3.0" },
  postcss: { accepts: "^8.4.0", pinned: "8.5.35" },
  pngjs: { accepts: "^6.0.0 || ^7.0.0", pinned: "7.0.0" },
  pixelmatch: { accepts: "^5.2.0", pinned: "5.3.0" },
  "playwright-core": { accepts: NODE >= 20 ? "^1.61.1" : `~${PLAYWRIGHT}`, pinned: PLAYWRIGHT },
};

/** Resolves to the tools that could be had, and to the reason if some could not. */
export async function loadTools<Name extends keyof Tools>(
  names: Name[],
  { project = ".", onNotice, onProgress, signal }: CompareOptions,
): Promise<{ tools: Partial<Pick<Tools, Name>>; problem?: string }> {
  const pinned = Object.fromEntries(names.map((name) => [name, VERSIONS[name].pinned]));
  const cache = folderFor(pinned);
  const tools: Partial<Pick<Tools, Name>> = {};
  const loadMissing = (...folders: string[]): Name[] => {
    for (const name of names) for (const folder of folders) tools[name] ??= loadFrom(folder, name);
    return names.filter((name) => !tools[name]);
  };
  if (loadMissing(resolve(project), __dirname).length === 0) return { tools };

  let reason = `they do not load from ${cache}; delete that folder`;
  if (!isFolder(cache)) {
    const packages = names.map((name) => `${name}@${pinned[name]}`).join(", ");
    onNotice?.(`Installing ${packages} into ${cacheFolder()}, once, with no install scripts.`);
    onProgress?.("Installing tools");
    await install(pinned, signal).catch((error: unknown) => {
      if (error instanceof Aborted) throw error;
      reason = firstLineOf(error);
    });
  }
  const missing = loadMissing(cache).map((name) => `${name}@${pinned[name]}`);
  if (missing.length === 0) return { tools };
  const problem =
    `tools could not be installed: ${reason}. Run it again with a network and a writable ` +
    `WEBPACK_PLUGIN_BRIDGE_TOOLS, or add them to the project: npm install --save-dev ${missing.join(" ")}`;
  return { tools, problem };
}

function loadFrom<Name extends keyof Tools>(folder: string, name: Name): Tools[Name] | undefined {
  return orNothing(() => {
    const load = createRequire(join(folder, "index.js"));
    // Not every package exports its package.json.
    const main = load.resolve(name);
    const inside = join("node_modules", name, "/");
    const manifest = main.slice(0, main.lastIndexOf(inside) + inside.length) + "package.json";
    const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
    return satisfies(version, VERSIONS[name].accepts) ? (load(name) as Tools[Name]) : undefined;
  });
}
