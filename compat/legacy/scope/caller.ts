// A wrapped plugin also runs other people's code, such as webpack's own EntryPlugin. The stack tells whose it is.
import { dirname, join, sep } from "path";
import { oncePer } from "../../../support/memoize";
import { isOurFile } from "../../../support/own-files";
import { installationOf } from "../../bundler/detect";
import type { Compiler } from "../../bundler/shapes";
import { isToldWebpack4, packageOf, webpack5SupportOf } from "./packages";
import type { Scope } from "./scope";
import { currentScope, peek } from "./scope";

const LEGACY_LAYER = dirname(__dirname) + sep;
const STAND_INS = join(LEGACY_LAYER, "imports", "stand-ins.js");
const GO_BETWEEN = /^(node:|internal[\\/])|^[^\\/]*$|[\\/](lite-)?tapable[\\/]/;
const BUNDLER = /[\\/]node_modules[\\/](webpack[\\/]lib|@rspack[\\/]core|enhanced-resolve)[\\/]/;
const TAP_METHOD = /(^|\.)_?tap(Async|Promise)?$/;
const FRAMES = 20;

const libraryOf = oncePer((compiler: Compiler) => {
  const folder = peek(() => installationOf(compiler));
  return folder && join(folder, "lib") + sep;
});

/** The scope for the code that is calling; none for webpack's own and ours, which expect the real thing. */
export function callerScope(): Scope | undefined {
  const scope = currentScope();
  const file = scope && callingFrame()?.getFileName();
  if (!scope || !file) return scope;
  if (isOwn(file, scope.compilers)) return undefined;

  const { byPackage } = scope;
  const key = packageOf(file);
  if (!byPackage.has(key)) {
    const own = byPackage.size === 0 ? scope : { ...scope, knowsWebpack5: false };
    // Such a package may read the options before it shows what it knows.
    own.knowsWebpack5 ||= webpack5SupportOf(key) === "only";
    own.supportsWebpack5 = webpack5SupportOf(key) !== "unknown";
    byPackage.set(key, own);
  }
  return byPackage.get(key);
}

/** The file that is calling, unless it is webpack's or ours. */
export function foreignCallingFile(compilers: readonly Compiler[]): string | undefined {
  const file = callingFrame()?.getFileName();
  return file && !isOwn(file, compilers) ? file : undefined;
}

function isOwn(file: string, compilers: readonly Compiler[]): boolean {
  return (
    BUNDLER.test(file) ||
    isOurFile(file) ||
    compilers.map(libraryOf).some((folder) => folder && file.startsWith(folder))
  );
}

/** Returns false for a package that is not to learn of webpack 5. */
export function noteWebpack5Use(): boolean {
  const scope = callerScope();
  if (!scope || scope.knowsWebpack5) return true;
  const [folder = ""] = [...scope.byPackage].find(([, each]) => each === scope) ?? [];
  return (scope.knowsWebpack5 = !isToldWebpack4(folder));
}

/** Whether a member is being read by a proxy's `get` trap, for someone else. */
export const isReadThroughProxy = (): boolean => /(^|\.)get$/.test(callingFrame()?.getFunctionName() ?? "");

function callingFrame(): NodeJS.CallSite | undefined {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_error, frames) => frames;
    Error.stackTraceLimit = FRAMES;
    Error.captureStackTrace(trace);
    let isInStandIn = false;
    for (const frame of trace.stack ?? []) {
      const file = frame.getFileName();
      isInStandIn ||= file === STAND_INS;
      // The plugin that is running is then one of our stand-ins, which are written on the old API.
      if (frame.getFunctionName() === "runAs") break;
      if (!file || file.startsWith(LEGACY_LAYER) || GO_BETWEEN.test(file)) continue;
      // The doctor comes between the two.
      if (isInStandIn && isOurFile(file)) break;
      // webpack wraps the tap method of some hooks.
      if (!TAP_METHOD.test(frame.getFunctionName() ?? "")) return frame;
    }
    return undefined;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
