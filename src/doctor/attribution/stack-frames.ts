// Stacks, as lists of places in code that is neither Node's, webpack's nor ours.
import { readFileSync } from "fs";
import { isAbsolute, join, sep } from "path";
import { fileURLToPath } from "url";
import { originalSite } from "../config/transpilers";
import type { Site } from "../protocol";
import { originalOf } from "../sandbox/mirror";
import { plan } from "../trial/journal";
import { packageOf } from "./packages";

const DIST = join(__dirname, "../../..") + sep;
/** Every handler is entered through this file. */
const HANDLER_ENTRY = join(__dirname, "running-plugin.js");
const WEBPACKS_OWN =
  /^(webpack(-sources|-plugin-bridge)?|tapable|enhanced-resolve|loader-runner|neo-async|graceful-fs)$/;
/** With one plugin wrapped, every other asks for an old member through this file. */
const LEGACY_GETTER = /[\\/]legacy[\\/]scope[\\/]fit\.js$/;
const DEPTH = 60;
const PATH = String.raw`(?:file://|/|\\\\|[a-zA-Z]:\\).*`;
/** A path may hold brackets too, so only the bracket at the line's end tells that a name comes first. */
const FRAME = new RegExp(String.raw`^\s*at (?:async )?(?:.*? \((?=.*\)$)(${PATH})|(${PATH})):(\d+):(\d+)\)?$`, "gm");

Error.stackTraceLimit = DEPTH;

const verdicts = new Map<string, boolean>();

export function isUserCode(file: string): boolean {
  let verdict = verdicts.get(file);
  if (verdict === undefined) {
    const isOurs = file.startsWith(DIST) || file.startsWith(plan.project.webpack.folder + sep);
    verdict = isAbsolute(file) && !isOurs && !WEBPACKS_OWN.test(packageOf(file)?.name ?? "");
    verdicts.set(file, verdict);
  }
  return verdict;
}

export const pathOf = (location: string): string =>
  location.startsWith("file://") ? fileURLToPath(location) : location;

/** Innermost first, and no further out than the handler that was running. */
export function sitesIn(stack: string): Site[] {
  const sites: Site[] = [];
  for (const [, ofNamed, ofAnonymous, line, column] of stack.matchAll(FRAME)) {
    const file = originalOf(pathOf(ofNamed ?? ofAnonymous));
    if (file === HANDLER_ENTRY) break;
    if (isUserCode(file)) sites.push(originalSite({ file, line: Number(line), column: Number(column) }));
  }
  return sites;
}

export function currentSites(): Site[] {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = DEPTH;
  const { stack } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return sitesIn(String(stack));
}

/** Whether user code called `callee` itself. Cheap enough for a getter. It may also have come through one of legacy()'s. */
export function isCalledByUserCode(callee: (...args: never[]) => unknown, throughLegacy = false): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  Error.prepareStackTrace = (_error, frames) => frames;
  Error.stackTraceLimit = throughLegacy ? 3 : 1;
  Error.captureStackTrace(trace, callee);
  const files = (trace.stack ?? []).map((frame) => frame.getFileName());
  const [first, second] = throughLegacy ? files.filter(Boolean) : files;
  const file = throughLegacy && LEGACY_GETTER.test(first ?? "") ? second : first;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return Boolean(file && isUserCode(pathOf(file)));
}

const sources = new Map<string, string>();

export function sourceOf(file: string): string {
  if (!sources.has(file)) {
    try {
      sources.set(file, readFileSync(file, "utf8"));
    } catch {
      sources.set(file, "");
    }
  }
  return sources.get(file) as string;
}

export const definesPlugin = (file: string): boolean => /\bapply\s*[(:=]/.test(sourceOf(file));

/** The line of a site and the one before it, cut down if the file is minified. */
export function codeAt(site: Site | undefined): string {
  if (!site) return "";
  const lines = sourceOf(site.file).split("\n");
  const column = site.column ?? 0;
  const line = (lines[site.line - 1] ?? "").slice(Math.max(0, column - 150), column + 80);
  return `${(lines[site.line - 2] ?? "").slice(-150)}\n${line}`;
}
