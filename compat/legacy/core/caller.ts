// A wrapped plugin also runs other people's code, such as webpack's own EntryPlugin. The stack tells whose it is.
import { existsSync } from "fs";
import { dirname, join, sep } from "path";
import { installationOf } from "../../detect";
import { oncePer } from "../../memoize";
import type { Compiler } from "../../shapes";
import type { Scope } from "./scope";
import { currentScope, peek } from "./scope";

const LEGACY_LAYER = dirname(__dirname) + sep;
const THIS_LIBRARY = ["compat", "src"].map((folder) => join(LEGACY_LAYER, "../..", folder) + sep);
const GO_BETWEEN = /^(node:|internal[\\/])|^[^\\/]*$|[\\/](lite-)?tapable[\\/]/;
const BUNDLER = /[\\/]node_modules[\\/](webpack[\\/]lib|@rspack[\\/]core|enhanced-resolve)[\\/]/;
const PACKAGE = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const TAP_METHOD = /(^|\.)_?tap(Async|Promise)?$/;
const FRAMES = 20;

const libraryOf = oncePer((compiler: Compiler) => {
  const folder = peek(() => installationOf(compiler));
  return folder && join(folder, "lib") + sep;
});

/** The scope for the code that is calling; none for webpack's own and ours, which expect the real thing. */
export function callerScope(): Scope | undefined {
  const scope = currentScope();
  const file = scope && callingFile();
  if (!scope || !file) return scope;
  const ownFolders = [...THIS_LIBRARY, ...scope.compilers.map(libraryOf)];
  if (BUNDLER.test(file) || ownFolders.some((folder) => folder && file.startsWith(folder))) return undefined;

  const { byPackage } = scope;
  const key = PACKAGE.exec(file)?.[0] ?? "";
  if (!byPackage.has(key)) {
    const own = byPackage.size === 0 ? scope : { ...scope, knowsWebpack5: false };
    own.knowsWebpack5 ||= Boolean(key) && needsWebpack5(key);
    byPackage.set(key, own);
  }
  return byPackage.get(key);
}

/** Such a package may read the options before it shows what it knows. */
function needsWebpack5(folder: string): boolean {
  const manifest = join(folder, "package.json");
  const { peerDependencies } = (existsSync(manifest) ? require(manifest) : {}) as {
    peerDependencies?: { webpack?: string };
  };
  return peerDependencies?.webpack?.split("||").every((range) => /^\s*(\^|~|>=)?\s*[5-9]/.test(range)) ?? false;
}

export function noteWebpack5Use(): void {
  const scope = callerScope();
  if (scope) scope.knowsWebpack5 = true;
}

function callingFile(): string | undefined {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_error, frames) => frames;
    Error.stackTraceLimit = FRAMES;
    Error.captureStackTrace(trace);
    for (const frame of trace.stack ?? []) {
      const file = frame.getFileName();
      if (!file || file.startsWith(LEGACY_LAYER) || GO_BETWEEN.test(file)) continue;
      // webpack wraps the tap method of some hooks.
      if (!TAP_METHOD.test(frame.getFunctionName() ?? "")) return file;
    }
    return undefined;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
