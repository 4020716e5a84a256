// Follows what the config and the plugins require, and serves the imports that the plan changes.
import Module, { createRequire } from "module";
import { isAbsolute } from "path";
import { resolveFrom } from "../config/find-project";
import type { Import, Site } from "../protocol";
import { spyOnImport } from "../spies/imports";
import { bindingIn, esmRequestIn, specifierIn } from "./import-syntax";
import { codeAt, definesPlugin } from "./frames";
import { followTaps } from "./handlers";
import { isForecast, plan } from "./journal";
import { followLoader } from "./loaders";
import { isProjectFile } from "./packages";
import { createStub } from "./stub";

type Bridge = Pick<typeof import("../../../compat/legacy"), "legacy" | "requireLegacy">;
type Load = (request: string, parent: NodeModule | undefined, ...rest: unknown[]) => unknown;

export interface ProjectImport extends Import {
  file: string;
  /** The file that imports it. */
  importer: string;
  exports?: unknown;
}

const loader = Module as unknown as { _load: Load; _resolveFilename: (request: string, parent?: NodeModule) => string };
const LOADER_RUNNER = /[\\/]loadLoader\.js$/;
const HOOK_CLASS = /(^|[\\/])Hook(\.js)?$/;

/** What the project's own files have imported, in the order in which the imports began. */
export const projectImports: ProjectImport[] = [];
/** The imports that are under way, outermost first. */
export const loading: ProjectImport[] = [];
/** For each error, the imports that it cut short. */
export const interrupted = new Map<unknown, ProjectImport[]>();
let depth = 0;
let deferred: (() => void)[] | undefined = [];
const served = new Set<string>();

export const isImporting = (): boolean => depth > 0;

/** Nothing can be put down to a plugin before the config has said which there are. */
export function afterRoster(report: () => void): void {
  if (deferred) deferred.push(report);
  else report();
}

export function noteRosterIsKnown(): void {
  const reports = deferred ?? [];
  deferred = undefined;
  for (const report of reports) report();
}

/** The project's copy if it has one, since that is the one that a fix would use. */
export function bridge(): Bridge {
  return require(resolveFrom([process.cwd()], "webpack-plugin-bridge") ?? "../../../compat/legacy") as Bridge;
}

export function followImports(): void {
  const { _load: load } = loader;
  loader._load = function (request, parent, ...rest) {
    const loadPlainly = (): unknown => load.call(this, request, parent, ...rest);
    if (isForecast) spyOnImport(request, parent?.filename);
    const imported = deferred && projectImportOf(request, parent);
    depth += imported ? 1 : 0;
    try {
      const loaded = imported ? loadForProject(imported, parent, loadPlainly) : loadPlainly();
      if (HOOK_CLASS.test(request)) followTaps((loaded as { prototype?: object } | undefined)?.prototype);
      return LOADER_RUNNER.test(parent?.filename ?? "") ? followLoader(request, loaded) : loaded;
    } finally {
      depth -= imported ? 1 : 0;
    }
  };
}

function projectImportOf(request: string, parent: NodeModule | undefined): ProjectImport | undefined {
  // An ES module's import comes with no parent, and already resolved.
  const importer = parent?.filename ?? plan.project.configs[0];
  if (!isProjectFile(importer)) return undefined;
  let file = request;
  try {
    file = loader._resolveFilename(request, parent);
    if (!isAbsolute(file) || plan.project.configs.includes(file)) return undefined;
  } catch {
    // A plugin of the project's own answers for what it imports of webpack.
    const isPlugin = !plan.project.configs.includes(importer) && definesPlugin(importer);
    if (!request.startsWith("webpack/lib/") || isPlugin) return undefined;
  }
  if (served.has(file)) return undefined;
  const name = parent ? request : specifierIn(importer, file);
  return { key: file, file, request: name, importer, ...bindingIn(importer, name), ...esmRequestIn(importer, name) };
}

function loadForProject(imported: ProjectImport, parent: NodeModule | undefined, load: () => unknown): unknown {
  projectImports.push(imported);
  loading.push(imported);
  const change = plan.imports[imported.key];
  // Node reads an ES module's import from the entry that it has already put in the cache.
  const cached = parent ? undefined : require.cache[imported.file];
  const needsOldExports = imported.request === "webpack" && !change && asksForOldExports("");
  // Everyone else must go on getting the real webpack, so that gets an entry of its own.
  if (cached && needsOldExports) delete require.cache[imported.file];
  try {
    imported.exports = change ? serve(imported, change) : load();
    const given = needsOldExports
      ? withOldExports(imported.exports as object, "", imported.importer)
      : imported.exports;
    if (cached && (change || needsOldExports)) cached.exports = given;
    return given;
  } catch (error) {
    if (!interrupted.has(error)) interrupted.set(error, [...loading]);
    throw error;
  } finally {
    loading.pop();
  }
}

function serve({ file, importer, exports: _loaded, ...imported }: ProjectImport, change: "legacy" | "stub"): unknown {
  const { request } = imported;
  if (change === "stub") return createStub(imported);
  served.add(file);
  try {
    return bridge().requireLegacy(request.startsWith("webpack/") ? request : file, createRequire(importer));
  } finally {
    served.delete(file);
  }
}

function asksForOldExports(namespace: string): boolean {
  return Object.keys(plan.imports).some((key) => key.startsWith(`webpack#${namespace}`));
}

/** webpack's exports, with those that the config asked for in vain in an earlier trial. */
function withOldExports(real: object, namespace: string, importer: string): object {
  if (!asksForOldExports(namespace)) return real;
  const read = (name: string | symbol): unknown => {
    const key = `webpack#${namespace}${String(name)}`;
    const change = plan.imports[key];
    if (!change) {
      const value = Reflect.get(real, name) as unknown;
      return Object(value) === value
        ? withOldExports(value as object, `${namespace}${String(name)}/`, importer)
        : value;
    }
    const imported = { key, request: "webpack", variable: String(name) };
    const value = change === "stub" ? createStub(imported) : oldExport(key, importer);
    projectImports.unshift({ ...imported, file: key, importer, exports: value });
    return value;
  };
  return new Proxy({}, { get: (_blank, name) => read(name) });
}

function oldExport(key: string, importer: string): unknown {
  const webpack = bridge().requireLegacy("webpack", createRequire(importer));
  return key
    .split(/[#/]/)
    .slice(1)
    .reduce((holder, name) => Reflect.get(holder as object, name) as unknown, webpack);
}

/** Whether the config loads the running code through requireLegacy. */
export function isLoadingLegacy(sites: Site[]): boolean {
  return sites.some((site) => isProjectFile(site.file) && /\brequireLegacy\b/.test(codeAt(site).split("\n")[1]));
}
