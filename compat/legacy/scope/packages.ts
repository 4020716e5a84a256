// What a file's package says of the webpacks that it is for.
import { existsSync } from "fs";
import { join } from "path";

const PACKAGE = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** The package's folder. The project's own files count as one package, `""`. */
export const packageOf = (file: string): string => PACKAGE.exec(file)?.[0] ?? "";

/** A range such as `>=2` admits webpack 5 without knowing of it, and so does not count. */
export type Webpack5Support = "only" | "also" | "unknown";

const supports = new Map<string, Webpack5Support>([["", "unknown"]]);

export function webpack5SupportOf(folder: string): Webpack5Support {
  if (!supports.has(folder)) supports.set(folder, readSupport(join(folder, "package.json")));
  return supports.get(folder) as Webpack5Support;
}

function readSupport(manifest: string): Webpack5Support {
  const { name, peerDependencies } = (existsSync(manifest) ? require(manifest) : {}) as {
    name?: string;
    peerDependencies?: { webpack?: string };
  };
  if (name === "webpack") return "also";
  const ranges = peerDependencies?.webpack?.split("||") ?? [];
  const for5 = ranges.filter((range) => /^\s*(\^|~|>=)?\s*[5-9]/.test(range));
  if (for5.length === 0) return "unknown";
  return for5.length === ranges.length ? "only" : "also";
}

let expectsWebpack4: (folder: string) => boolean = () => false;

/** Under `run` some packages are told that they have webpack 4, and nothing on a compiler may say otherwise. */
export function hideWebpack5From(test: typeof expectsWebpack4): void {
  expectsWebpack4 = test;
}

export const isToldWebpack4 = (folder: string): boolean => folder !== "" && expectsWebpack4(folder);
