// On webpack 4 and under `run`, reports the imports of files and exports that webpack 5 does not have.
import { existsSync } from "fs";
import { join } from "path";
import { loadCatalogue } from "../../../compat";
import { adviceForImport, exportApi, OLD_EXPORT_PATHS } from "../advice/catalogue";
import { oncePluginsAreKnown } from "../attribution/deferred-reports";
import { originOf } from "../attribution/packages";
import { blame, allTracked, contextSubject, siteFor } from "../attribution/running-plugin";
import { currentSites, isUserCode, sourceOf } from "../attribution/stack-frames";
import { isLoadingLegacy } from "../imports/project-imports";
import type { Advice, Site } from "../protocol";
import { isForecast, plan, send } from "../trial/journal";
import { observe } from "../trial/observe";
import type { Outcome } from "./forecast";
import { GONE, WARNS } from "./forecast";

const { KEPT_FILES, WARNED_EXPORTS } = loadCatalogue();

const LIB = join(plan.project.webpack.folder, "lib");
const EXPORTER = join(LIB, "webpack.js");

export function spyOnImport(request: string, importer: string | undefined): void {
  // webpack's exports are getters that require their file each time.
  const exported =
    importer === EXPORTER && OLD_EXPORT_PATHS.find((path) => request.endsWith(`/${path.split("/").pop()}`));
  if (exported && isReadByUserCode()) {
    note(adviceForImport(exportApi(exported), exported), WARNED_EXPORTS.includes(exported) ? WARNS : GONE, request);
  }
  const path = /^webpack\/lib\/(.+?)(\.js)?$/.exec(request)?.[1];
  if (path && importer && isUserCode(importer) && isMissingOn5(path)) {
    note(adviceForImport(`webpack/lib/${path}`, path), GONE, path);
  }
}

const isMissingOn5 = (path: string): boolean =>
  isForecast ? !KEPT_FILES.includes(path) : !existsSync(join(LIB, `${path}.js`));

/** As opposed to webpack loading itself, or a helper that copies every export. */
function isReadByUserCode(): boolean {
  const [site] = currentSites();
  return site !== undefined && OLD_EXPORT_PATHS.some((path) => lineOf(site).includes(path.split("/").pop() as string));
}

const lineOf = ({ file, line }: Site): string => sourceOf(file).split("\n")[line - 1] ?? "";

function note(advice: Advice, outcome: Outcome, path: string): void {
  const [sites, active] = [currentSites(), contextSubject()];
  if (!sites[0] || isGuarded(sites[0]) || (isLoadingLegacy(sites) && advice.isRestored)) return;
  if (plan.command && isForecast) {
    const subject = `${advice.api} in ${originOf(sites[0].file).package ?? "the project"}`;
    send({ type: "reliance", reliance: { id: "internal-files", subject } });
  }
  oncePluginsAreKnown(() => {
    // A config imports one of webpack's own plugins.
    const itself = allTracked().find(({ site }) => site?.file === join(LIB, `${path}.js`));
    // A toolchain reads webpack's exports for its config, and not for the plugins that it also holds.
    const isOwn = active || !plan.command || advice.api.startsWith("webpack/");
    const subject = isOwn ? (blame(sites, active, false) ?? itself) : undefined;
    if (!subject || (subject.isWrapped && active && advice.isRestored)) return;
    observe(subject, { kind: "use", ...advice, ...outcome, site: siteFor(subject, sites), isImport: true });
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
