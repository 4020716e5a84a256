// The installed webpack 5, as every package of a project imports it under `run`.
import { existsSync } from "fs";
import Module from "module";
import { join, sep } from "path";
import { oncePer } from "../../support/memoize";
import { isOurFile } from "../../support/own-files";
import { LOST_FILES, OLD_EXPORTS, REMOVED_IN_WEBPACK_4, RESHAPED_EXPORTS, SUCCESSORS } from "../catalogue/files";
import { noteReliance } from "../config/reliance";
import type { Data, Fn } from "../config/shapes";
import { legacy } from "../legacy";
import type { Client } from "../legacy/imports/clients";
import { treatAllAsClients } from "../legacy/imports/clients";
import { Installation } from "../legacy/imports/installation";
import { serveInternalFiles } from "../legacy/imports/serve";
import { hideWebpack5From } from "../legacy/scope/packages";
import { askerOf } from "./askers";
import { isOn } from "./settings";
import type { Asker, InstalledWebpack, ModuleLoader } from "./shapes";
import { USE_CACHE } from "./shapes";

const WEBPACK_4 = "4.47.0";

/** `request` starts with `webpack`, and `from` is the file that asks. */
export function loadFor(webpack: InstalledWebpack, request: string, from: string): unknown {
  const file = require.resolve(webpack.folder);
  // An `import` has put an empty module into the cache, and will take its exports from there.
  const awaited = !from && require.cache[file]?.loaded === false ? require.cache[file] : undefined;
  if (awaited) delete require.cache[file];
  const served = servedAs(webpack)(askerOf(from)).load(request);
  if (awaited) Object.assign(awaited, { exports: require.cache[file]?.exports as unknown, loaded: true });
  return served;
}

const needsRealWebpack = (file: string, { folder }: InstalledWebpack): boolean =>
  isOurFile(file) || file.startsWith(folder + sep);

const clientFor = oncePer((asker: Asker): Client => ({ name: asker.name }));

const servedAs = oncePer((webpack: InstalledWebpack) => {
  const installation = Installation.at(join(webpack.folder, "package.json"));
  const served = oncePer((asker: Asker) => serveTo(asker, webpack, installation));
  // Of several copies of this package, the first that is used does the work for all.
  legacy([]);
  serveInternalFiles();
  hideWebpack5From((folder) => askerOf(join(folder, "package.json")).expectsWebpack4 && isOn("version-checks"));
  treatAllAsClients((file) => (needsRealWebpack(file, webpack) ? undefined : clientFor(askerOf(file))));
  exposeToImport(webpack, served(askerOf("")).load("webpack"));
  if (process.env[USE_CACHE]) (require("./cache/reads") as typeof import("./cache/reads")).recordWorkersReads();
  return served;
});

function serveTo(
  asker: Asker,
  webpack: InstalledWebpack,
  installation: Installation,
): { load(request: string): unknown } {
  const isToldWebpack4 = (): boolean => asker.expectsWebpack4 && isOn("version-checks");
  const version = (): string => {
    if (!isToldWebpack4()) {
      clientFor(asker).hasSeenVersion5 = true;
      return webpack.version;
    }
    noteReliance("version-checks", asker.name, `// Update ${asker.name} to a release for webpack 5.`);
    return WEBPACK_4;
  };
  const noteOldFile = (api: string, path: string): void => {
    const successor = SUCCESSORS.get(path);
    noteReliance(
      "internal-files",
      `${api} in ${asker.name.replace(/^The /, "the ")}`,
      successor && `// For ${api}: ${successor}`,
    );
  };
  const loadFile = (request: string): unknown => {
    const file = join(webpack.folder, request.slice("webpack".length));
    if (!isOn("internal-files")) return require(file);
    const path = /^webpack\/lib\/(.+?)(\.js)?$/.exec(request)?.[1];
    if (path && !existsSync(join(webpack.folder, `lib/${path}.js`))) noteOldFile(request, path);
    return installation.load(request, asker.name);
  };

  let main: Fn | undefined;
  const createMain = (): Fn => {
    const { callWebpack, validators } = require("./call-webpack") as typeof import("./call-webpack");
    const exported = (): Data => loadFile("webpack") as Data;
    const own: Data = validators(webpack, asker);
    const facade: Fn = new Proxy((..._args: unknown[]): unknown => undefined, {
      apply: (_blank, _this, args: unknown[]) => callWebpack(webpack, asker, args),
      get(_blank, key: string) {
        if (Object.keys(own).includes(key)) return own[key];
        if (key === "version") return version();
        if (key === "webpack") return facade;
        if (["call", "apply", "bind"].includes(key)) return Reflect.get(Function.prototype, key) as unknown;
        if (OLD_EXPORTS[""].includes(key) && !RESHAPED_EXPORTS.includes(key)) noteOldFile(`webpack.${key}`, key);
        if (key === "optimize" && isOn("internal-files")) return withoutRemoved(exported()[key] as Data);
        return exported()[key];
      },
      set: (_blank, key: string, value) => Reflect.set(own, key, value),
      has: (_blank, key) => key in exported(),
      ownKeys: (blank) => [...new Set([...Object.keys(exported()), ...Reflect.ownKeys(blank)])],
      getOwnPropertyDescriptor: (blank, key) =>
        Reflect.getOwnPropertyDescriptor(blank, key) ??
        (key in exported()
          ? { get: () => Reflect.get(facade, key) as unknown, enumerable: true, configurable: true }
          : undefined),
    });
    return facade;
  };

  return {
    load(request) {
      if (/^webpack(\/lib\/(webpack|index)(\.js)?)?\/?$/.test(request)) return (main ??= createMain());
      if (!/^webpack\/package(\.json)?$/.test(request)) return loadFile(request);
      const manifest = loadFile("webpack/package.json") as Data;
      const told = version();
      return told === webpack.version ? manifest : { ...manifest, version: told };
    },
  };
}

function withoutRemoved(optimize: Data): Data {
  return new Proxy(optimize, {
    get(_optimize, key: string) {
      if (!REMOVED_IN_WEBPACK_4.includes(key)) return optimize[key];
      throw new Error(
        `webpack.optimize.${key} has been removed since webpack 4. Use ${LOST_FILES.get(`optimize/${key}`)}.`,
      );
    },
  });
}

/** `import` takes a CommonJS module's exports from the cache, and not from the loader's answer. */
function exposeToImport(webpack: InstalledWebpack, facade: unknown): void {
  const filename = require.resolve(webpack.folder);
  const real = require(filename) as unknown;
  require.cache[filename] = Object.assign(new Module(filename), { filename, exports: facade, loaded: true });
  const loader = Module as unknown as ModuleLoader;
  const { _load: load } = loader;
  loader._load = function (request, parent, ...rest) {
    const exported = load.call(this, request, parent, ...rest);
    return exported === facade && needsRealWebpack(parent?.filename ?? "", webpack) ? real : exported;
  };
}
