// Code for browsers that imports one of Node's modules, for which only webpack 4 had a stand-in.
import { join } from "path";
import { orNothing } from "../../support/file-queries";
import { POLYFILLED } from "../config/source/polyfills";
import { packageOf } from "../legacy/scope/packages";
import { isForBrowsers, onBundledModules, placeOf } from "./helpers";
import type { BundleFault, Examined, Module } from "./shapes";

type Manifest = Record<string, Record<string, string> | undefined>;

const PUBLISHED_AS: Record<string, string | undefined> = {
  constants: "constants-browserify",
  console: "console-browserify",
  crypto: "crypto-browserify",
  domain: "domain-browser",
  http: "stream-http",
  https: "https-browserify",
  os: "os-browserify/browser",
  path: "path-browserify",
  process: "process/browser",
  querystring: "querystring-es3",
  stream: "stream-browserify",
  sys: "util/",
  timers: "timers-browserify",
  tty: "tty-browserify",
  vm: "vm-browserify",
  zlib: "browserify-zlib",
};

function faultOf(name: string): BundleFault {
  // The slash keeps Node from answering with its own module.
  const request = PUBLISHED_AS[name] ?? (name.startsWith("_stream_") ? `readable-stream/lib/${name}` : `${name}/`);
  return {
    id: "node-modules",
    api: name,
    message: "It is one of Node's modules, and webpack 5 has no version of it for browsers.",
    replacement: `resolve.fallback with the package ${request.split("/")[0]}, or with false if the code can do without`,
    fix: `resolve: { fallback: { ${name}: require.resolve("${request}") } }`,
  };
}

/** On webpack 5, where it is an error of the build. */
export function missingNodeModule(errorMessage: string): BundleFault | undefined {
  const name = /Can't resolve '(\w+)'/.exec(errorMessage)?.[1];
  return name && POLYFILLED.includes(name) ? faultOf(name) : undefined;
}

/** On webpack 4. */
export function checkNodeModules(examined: Examined): void {
  const { webpack } = examined;
  const file = orNothing(() => require.resolve("node-libs-browser", { paths: [webpack.folder] }));
  const polyfills = (file ? require(file) : {}) as Record<string, string | null>;
  const files = new Set(Object.values(polyfills));
  const isPolyfill = (module?: Module | null): boolean => Boolean(module?.resource && files.has(module.resource));
  const isInPolyfill = (module?: Module | null): boolean =>
    Boolean(module) && (isPolyfill(module) || isInPolyfill(module?.issuer));
  // Then webpack 5 finds that package.
  const declares = ({ resource = "" }: Module, name: string): boolean => {
    const folder = packageOf(resource) || process.cwd();
    const { dependencies, devDependencies } = orNothing(() => require(join(folder, "package.json")) as Manifest) ?? {};
    return Boolean(dependencies?.[name] ?? (!packageOf(resource) && devDependencies?.[name]));
  };

  onBundledModules(examined, (modules) => {
    for (const polyfill of isForBrowsers(examined) ? modules.filter(isPolyfill) : []) {
      for (const { module, dependency } of polyfill.reasons ?? []) {
        const name = dependency?.request ?? "";
        if (!module || !POLYFILLED.includes(name) || isInPolyfill(module) || declares(module, name)) continue;
        const place = placeOf(module, new RegExp(`["'\`]${name}["'\`]`), dependency?.loc?.start?.line);
        examined.report({ ...faultOf(name), ...place });
      }
    }
  });
}
