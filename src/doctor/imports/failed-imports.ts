// The config goes on loading past an import of webpack that fails, so that one trial finds all of them.
import { OLD_EXPORT_PATHS } from "../advice/catalogue";
import { currentSites, sourceOf } from "../attribution/stack-frames";
import { configFailure } from "../trial/config-failure";
import { isForecast, send } from "../trial/journal";
import { createStub } from "./stub";

let hasFailed = false;

/** Such a trial ends before it builds. */
export const hasFailedImport = (): boolean => hasFailed;

/** Reports the error and returns a stub, if it comes of what the import `key` asks of webpack. */
export function stubAfter(error: unknown, key: string, importer: string): unknown {
  // The importer may have a way of its own to go on.
  if (/\btry\s*\{|\.catch\(/.test(sourceOf(importer))) return undefined;
  const event = configFailure(error);
  if (event.type !== "importFailure" || !event.failure.concernsWebpack || event.failure.import.key !== key) {
    return undefined;
  }
  hasFailed = true;
  send(event);
  return createStub(event.failure.import);
}

/** Whether a file says `new webpack.X` of an export that webpack has dropped. */
export function constructsOldExport(file: string): boolean {
  const made = [...sourceOf(file).matchAll(/\bnew\s+[\w$]+\.([\w.]+)/g)].map(([, path]) => path.replace(".", "/"));
  return !isForecast && made.some((path) => OLD_EXPORT_PATHS.includes(path));
}

/** For a read of a missing export: a stub if `new` is about to fail on it, and not if the config only tests for it. */
export function stubForExport(path: string, importer: string): unknown {
  const [site] = OLD_EXPORT_PATHS.includes(path) ? currentSites() : [];
  const lines = site ? sourceOf(site.file).split("\n") : [];
  const before = site && lines[site.line - 1]?.slice(0, (site.column ?? 1) - 1);
  if (!/\bnew\s+[\w$.]*$/.test(before ?? "")) return undefined;
  const error = new TypeError(`webpack.${path.replace("/", ".")} is not a constructor`);
  return stubAfter(error, `webpack#${path}`, importer);
}
