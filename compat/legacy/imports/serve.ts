// Answers an old plugin's imports of webpack. Node has no hook for that but its loader's own functions, and they stay
// patched, since a plugin may require lazily or from its loader. Everyone else's imports pass straight through.
import Module, { createRequire } from "module";
import { isAbsolute, join, resolve } from "path";
import { describeValue } from "../../../support/describe-value";
import { installationOf } from "../../bundler/detect";
import { asScopedLoader } from "../modules/loaders";
import { currentScope, outside } from "../scope/scope";
import { addClientFile, addClientPackage, areAllClients, clientOf } from "./clients";
import { Installation } from "./installation";
import type { ServedWebpack } from "./shapes";
import { acceptNamesakes } from "./source-classes";

interface Loader {
  _load: (request: string, parent: NodeModule | undefined, ...rest: unknown[]) => unknown;
  _resolveFilename: (request: string, parent: NodeModule | undefined, ...rest: unknown[]) => string;
}

const loader = Module as unknown as Loader;
const isWebpack = (request: string): boolean => /^webpack(\/|$)/.test(request);
const LOADER_RUNNER = /[\\/](loadLoader|LoaderRunner)\.js$/;
let isServing = false;

export function loadLegacy(id: string, from: unknown = process.cwd()): unknown {
  if (typeof id !== "string" || !id)
    throw new TypeError(`requireLegacy() expects a module's name, but got ${describeValue(id)}.`);
  if (typeof from !== "string" && typeof (from as NodeRequire | null)?.resolve !== "function") {
    throw new TypeError(
      `requireLegacy() expects a require function or a folder after the name, but got ${describeValue(from)}.`,
    );
  }
  const load = typeof from === "string" ? requireFrom(from) : (from as NodeRequire);
  const client = { name: id, webpack: findWebpack(load) };
  if (isWebpack(id) && client.webpack) return client.webpack.load(id, "The config");

  const file = load.resolve(id);
  addClientPackage(file, client, load);
  serveInternalFiles();
  return load(id);
}

const requireFrom = (place: string): NodeRequire =>
  createRequire(place.startsWith("file:") ? place : join(resolve(place), "index.js"));

function findWebpack(load: NodeRequire): Installation | undefined {
  try {
    return Installation.at(load.resolve("webpack/package.json"));
  } catch {
    return undefined;
  }
}

/** The project's webpack, even for a plugin that brought an older one of its own. */
function servingWebpack(request: string, parent: NodeModule | undefined): [ServedWebpack, string] | undefined {
  if (!isWebpack(request) || !parent?.filename) return undefined;
  const client = clientOf(parent?.filename);
  const scope = currentScope();
  // A wrapped plugin that was loaded with plain require may still import a moved file later.
  const running =
    scope?.compilers[0] && request.startsWith("webpack/lib/")
      ? outside(() => installationOf(scope.compilers[0]))
      : undefined;
  if (!client) return running && scope ? [Installation.at(join(running, "package.json")), scope.plugin] : undefined;
  const webpack = client.webpack ?? findOwnWebpack(parent);
  return webpack && [webpack, client.name];
}

let findOwnWebpack: (parent: NodeModule) => Installation | undefined = () => undefined;

export function serveInternalFiles(): void {
  if (isServing) return;
  isServing = true;
  const { _load: load, _resolveFilename: resolveFilename } = loader;
  findOwnWebpack = (parent) => {
    try {
      return Installation.at(resolveFilename.call(loader, "webpack/package.json", parent));
    } catch {
      return undefined;
    }
  };

  loader._resolveFilename = function (request, parent, ...rest) {
    return (
      servingWebpack(request, parent)?.[0].resolve(request) ?? resolveFilename.call(this, request, parent, ...rest)
    );
  };
  loader._load = function (request, parent, ...rest) {
    const [webpack, user = ""] = (!areAllClients() && servingWebpack(request, parent)) || [];
    if (webpack) return webpack.load(request, user);
    // What a plugin loads, such as a base class from another package, is as old as the plugin.
    const client = clientOf(parent?.filename);
    const file =
      client && !areAllClients() && !isWebpack(request) ? loader._resolveFilename(request, parent) : undefined;
    if (client && file && !require.cache[file]) addClientFile(file, client);
    const exported = load.call(this, request, parent, ...rest);
    if (client && request === "webpack-sources") acceptNamesakes(exported as Record<string, unknown>);
    const owner = LOADER_RUNNER.test(parent?.filename ?? "") && isAbsolute(request) ? clientOf(request) : undefined;
    return owner ? asScopedLoader(exported, owner.name) : exported;
  };
}
