// On webpack 4, reports the imports of files and exports that webpack 5 does not have.
import { join } from "path";
import { KEPT_FILES, WARNED_EXPORTS } from "../../../compat/legacy/catalogue/kept-files";
import { adviceForImport, exportApi, OLD_EXPORT_PATHS } from "../advice/catalogue";
import type { Advice, Site } from "../protocol";
import { blame, cast, contextActor, siteFor } from "../trial/cast";
import { currentSites, isForeign, sourceOf } from "../trial/frames";
import { afterRoster, isLoadingLegacy } from "../trial/imports";
import { plan } from "../trial/journal";
import { observe } from "../trial/observe";
import type { Outcome } from "./forecast";
import { GONE, WARNS } from "./forecast";

const LIB = join(plan.project.webpack.folder, "lib");
const EXPORTER = join(LIB, "webpack.js");

export function spyOnImport(request: string, importer: string | undefined): void {
  // webpack's exports are getters that require their file each time.
  const exported =
    importer === EXPORTER && OLD_EXPORT_PATHS.find((path) => request.endsWith(`/${path.split("/").pop()}`));
  if (exported && isReadByForeign()) {
    note(adviceForImport(exportApi(exported), exported), WARNED_EXPORTS.includes(exported) ? WARNS : GONE, request);
  }
  const path = /^webpack\/lib\/(.+?)(\.js)?$/.exec(request)?.[1];
  if (path && importer && isForeign(importer) && !KEPT_FILES.includes(path)) {
    note(adviceForImport(`webpack/lib/${path}`, path), GONE, path);
  }
}

/** As opposed to webpack loading itself, or a helper that copies every export. */
function isReadByForeign(): boolean {
  const [site] = currentSites();
  return site !== undefined && OLD_EXPORT_PATHS.some((path) => lineOf(site).includes(path.split("/").pop() as string));
}

const lineOf = ({ file, line }: Site): string => sourceOf(file).split("\n")[line - 1] ?? "";

function note(advice: Advice, outcome: Outcome, path: string): void {
  const [sites, active] = [currentSites(), contextActor()];
  if (!sites[0] || isGuarded(sites[0]) || (isLoadingLegacy(sites) && advice.isRestored)) return;
  afterRoster(() => {
    // A config imports one of webpack's own plugins.
    const itself = cast().find(({ site }) => site?.file === join(LIB, `${path}.js`));
    const member = blame(sites, active, false) ?? itself;
    if (!member || (member.isWrapped && active && advice.isRestored)) return;
    observe(member, { kind: "use", ...advice, ...outcome, site: siteFor(member, sites), isImport: true });
  });
}

/** An import in a `try`, or in a branch of a file that tells the versions apart, has an alternative. */
function isGuarded(site: Site): boolean {
  const source = sourceOf(site.file);
  const linesAbove = source.split("\n").slice(Math.max(0, site.line - 3), site.line - 1);
  const before = [...linesAbove, lineOf(site).slice(0, site.column)].join("\n");
  const isNested = /^\s|\?/.test(lineOf(site));
  return (
    /\btry\s*\{[^}]*$/.test(before) || (isNested && /is_?webpack_?[45]|MajorVersion|compiler\.webpack\b/i.test(source))
  );
}
