// Follows what the config and the plugins require, and serves the imports that the plan changes.
import Module, { createRequire } from "module";
import { isAbsolute } from "path";
import type { Fn } from "../../../support/function";
import { OLD_EXPORT_PATHS } from "../advice/catalogue";
import { arePluginsKnown } from "../attribution/deferred-reports";
import { followTaps } from "../attribution/handlers";
import { followLoader } from "../attribution/loaders";
import { isProjectFile } from "../attribution/packages";
import { definesPlugin } from "../attribution/stack-frames";
import { resolveFrom } from "../config/find-project";
import { spyOnImport } from "../spies/imports";
import { isForecast, plan } from "../trial/journal";
import { constructsOldExport, stubAfter, stubForExport } from "./failed-imports";
import { bindingIn, esmRequestIn, specifierIn } from "./import-syntax";
import type { ProjectImport } from "./project-imports";
import { interrupted, loading, projectImports } from "./project-imports";
import { createStub } from "./stub";

type Bridge = Pick<typeof import("../../../compat"), "legacy" | "requireLegacy">;
type Load = (request: string, parent: NodeModule | undefined, ...rest: unknown[]) => unknown;

const loader = Module as unknown as { _load: Load; _resolveFilename: (request: string, parent?: NodeModule) => string };
const LOADER_RUNNER = /[\\/]loadLoader\.js$/;
const HOOK_CLASS = /(^|[\\/])Hook(\.js)?$/;

const served = new Set<string>();

/** The project's copy if it has one, since that is the one that a fix would use. */
export function bridge(): Bridge {
  return require(resolveFrom([process.cwd()], "webpack-plugin-bridge") ?? "../../../compat") as Bridge;
}

export function followImports(): void {
  const { _load: load } = loader;
  loader._load = function (request, parent, ...rest) {
    const loadPlainly = (): unknown => load.call(this, request, parent, ...rest);
    if (isForecast || plan.command) spyOnImport(request, parent?.filename);
    const imported = arePluginsKnown() ? undefined : projectImportOf(request, parent);
    const loaded = imported ? loadForProject(imported, parent, loadPlainly) : loadPlainly();
    if (HOOK_CLASS.test(request)) followTaps((loaded as { prototype?: object } | undefined)?.prototype);
    return LOADER_RUNNER.test(parent?.filename ?? "") ? followLoader(request, loaded) : loaded;
  };
}

function projectImportOf(request: string, parent: NodeModule | undefined): ProjectImport | undefined {
  // An ES module's import comes with no parent, and already resolved.
  const importer = parent?.filename ?? plan.project.configs[0];
  if (!importer || !isProjectFile(importer)) return undefined;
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
  const needsOldExports =
    imported.request === "webpack" &&
    !change &&
    !plan.command &&
    (asksForOldExports() || constructsOldExport(imported.importer));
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
    const stub = change === "stub" || plan.command ? undefined : stubAfter(error, imported.key, imported.importer);
    if (!stub) throw error;
    if (cached) cached.exports = stub;
    return (imported.exports = stub);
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

const asksForOldExports = (): boolean => Object.keys(plan.imports).some((key) => key.startsWith("webpack#"));

/** webpack's exports, with those that the config asked for in vain in an earlier trial. */
function withOldExports(real: object, namespace: string, importer: string): object {
  const read = (name: string | symbol): unknown => {
    const key = `webpack#${namespace}${String(name)}`;
    const change = plan.imports[key];
    if (!change) {
      const value = Reflect.get(real, name) as unknown;
      const path = namespace + String(name);
      if (value === undefined) return stubForExport(path, importer);
      const isNamespace = OLD_EXPORT_PATHS.some((each) => each.startsWith(`${path}/`));
      return isNamespace ? withOldExports(value as object, `${path}/`, importer) : value;
    }
    const imported = { key, request: "webpack", variable: String(name) };
    const value = change === "stub" ? createStub(imported) : oldExport(key, importer);
    projectImports.unshift({ ...imported, file: key, importer, exports: value });
    return value;
  };
  const blank = typeof real === "function" ? (real as Fn).bind(undefined) : {};
  return new Proxy(blank, { get: (_blank, name) => read(name) });
}

function oldExport(key: string, importer: string): unknown {
  const webpack = bridge().requireLegacy("webpack", createRequire(importer));
  return key
    .split(/[#/]/)
    .slice(1)
    .reduce((holder, name) => Reflect.get(holder as object, name) as unknown, webpack);
}
