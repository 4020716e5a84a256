// Tells a plugin that fails as the config imports it from a config that throws.
import { basename, relative } from "path";
import { CannotRun } from "../../../support/cannot-run";
import { missingExportIn } from "../advice/crash";
import { packageOrFileOf, isProjectFile, originOf } from "../attribution/packages";
import { codeAt, definesPlugin, pathOf } from "../attribution/stack-frames";
import type { ProjectImport } from "../imports/project-imports";
import { interrupted, projectImports } from "../imports/project-imports";
import type { Event, Import, Observation, Site } from "../protocol";
import { plan } from "./journal";
import { describeCrash, sitesOf, summarize } from "./observe";

export function configFailure(error: unknown): Event {
  if (error instanceof CannotRun) return { type: "cannotRun", message: error.message };
  const sites = sitesOf(error);
  const observation = describeCrash(error, sites[0]);
  const text = `The config failed to load: ${summarize(error, 2)}`;
  const imported = causeOf(error, sites, observation);
  return imported ? importFailure(imported, observation, text) : configError(text, syntaxSite(error) ?? sites[0]);
}

/** For `process.exit` or a hang, while `loading` are under way. */
export function configStopped(loading: ProjectImport[], observation: Observation): Event {
  const text = `The config failed to load. ${observation.message}`;
  const imported = innermostPlugin(loading, observation);
  return imported ? importFailure(imported, observation, text) : configError(text, observation.site);
}

function causeOf(error: unknown, sites: Site[], observation: Observation): (Import & { file: string }) | undefined {
  const exported = missingExportIn(summarize(error), codeAt(sites[0]));
  const loading = interrupted.get(error) ?? [];
  const isInConfig = sites[0] && isProjectFile(sites[0].file) && !/Class extends/.test(observation.message);
  const retried = projectImports.find(
    ({ key }) =>
      key.startsWith("webpack#") &&
      plan.imports[key] === "legacy" &&
      observation.isRestored === false &&
      observation.api.endsWith(key.split(/[#/]/).pop() as string),
  );
  if (retried) return { ...retried, file: plan.project.webpack.folder + "/package.json" };
  if (exported && isInConfig) {
    const file = `${plan.project.webpack.folder}/package.json`;
    return { key: `webpack#${exported}`, request: "webpack", variable: basename(exported), file };
  }
  if (loading.length > 0) return innermostPlugin(loading, observation);
  // A constructor may import what it needs only once it is called.
  const sources = sites.map(({ file }) => packageOrFileOf(file));
  return observation.isImport ? projectImports.find(({ file }) => sources.includes(packageOrFileOf(file))) : undefined;
}

/** A file of the project's that fails for a reason of its own is part of the config. */
function innermostPlugin(loading: ProjectImport[], { isImport }: Observation): ProjectImport | undefined {
  const innermost = loading[loading.length - 1] as ProjectImport | undefined;
  if (!innermost || innermost.request === "webpack") return undefined;
  return isImport || !isProjectFile(innermost.file) || definesPlugin(innermost.file) ? innermost : undefined;
}

function importFailure(cause: Import & { file: string }, observation: Observation, text: string): Event {
  const { key, request, esmRequest, variable, isNamed, file } = cause;
  const imported = { key, request, esmRequest, variable, isNamed };
  const origin = originOf(request.startsWith("webpack/") ? `${plan.project.webpack.folder}/package.json` : file);
  return {
    type: "importFailure",
    failure: {
      import: imported,
      subject: { id: key, kind: "plugin", name: variable ?? request, ...origin, import: imported, form: "new" },
      observation: { ...observation, isImport: true },
      concernsWebpack: Boolean(observation.isImport),
      asConfigError: text + placeOf(observation.site),
    },
  };
}

const configError = (text: string, site: Site | undefined): Event => ({
  type: "cannotRun",
  message: text + placeOf(site),
});

const placeOf = (site: Site | undefined): string =>
  site ? `\n  at ${relative(process.cwd(), site.file)}:${site.line}` : "";

/** Node puts the place of a syntax error above the message. */
function syntaxSite(error: unknown): Site | undefined {
  const [, file, line] = (error instanceof SyntaxError && /^(.+):(\d+)\n/.exec(error.stack ?? "")) || [];
  return file ? { file: pathOf(file), line: Number(line) } : undefined;
}
