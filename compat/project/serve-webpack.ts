// Decides which webpack an import gets under `run`. webpack 4 is left as it is.
import Module from "module";
import { dirname, join, relative, sep } from "path";
import { orNothing } from "../../support/file-queries";
import { isOurFile } from "../../support/own-files";
import type { InstalledWebpack, ModuleLoader } from "./shapes";

const { _resolveFilename: resolveFilename } = Module as unknown as ModuleLoader;
const isNamed = (request: string): boolean => /^webpack($|\/)/.test(request);
const isWebpack5 = ({ version }: InstalledWebpack): boolean => parseInt(version, 10) >= 5;

const installed = new Map<string, InstalledWebpack | undefined>();
const named = new Set<string>();
let projects: InstalledWebpack | undefined;

/** Returns nothing for an import that Node is to answer itself. `parent` is missing for an ES module's. */
export function serve(request: string, parent: NodeModule | null | undefined): { exports: unknown } | undefined {
  const from = parent?.filename ?? "";
  if (isOurFile(from)) return undefined;
  const found = findWebpack(request, parent);
  if (found && from.startsWith(found.webpack.folder + sep)) return undefined;

  projects ??=
    webpackAt(orNothing(() => dirname(require.resolve("webpack/package.json", { paths: [process.cwd()] })))) ??
    found?.webpack;
  const path = found?.path ?? (isNamed(request) ? request : undefined);
  if (!projects || !path) return undefined;
  const isSecond = found && found.webpack !== projects && isNamed(request);
  if (isSecond) nameSecondWebpack(found.webpack, projects, from);
  // One that was asked for by its path or under an alias is meant.
  const webpack = !found || isSecond ? projects : found.webpack;
  if (!isWebpack5(webpack)) return undefined;
  const { loadFor } = require("./old-exports") as typeof import("./old-exports");
  return { exports: loadFor(webpack, path, from) };
}

/** The installation that Node would load from, and the request as one that starts with `webpack`. */
function findWebpack(
  request: string,
  parent: NodeModule | null | undefined,
): { webpack: InstalledWebpack; path: string } | undefined {
  const resolve = (wanted: string): string | undefined => orNothing(() => resolveFilename.call(Module, wanted, parent));
  if (isNamed(request)) {
    const manifest = resolve("webpack/package.json");
    const webpack = manifest && webpackAt(dirname(manifest));
    return webpack ? { webpack, path: request } : undefined;
  }
  const file = resolve(request) ?? "";
  const webpack = webpackAt(/^(.*[\\/]webpack\d*)[\\/]lib[\\/]/.exec(file)?.[1]);
  if (!webpack) return undefined;
  const inside = relative(webpack.folder, file).split(sep).join("/");
  return { webpack, path: inside === "lib/index.js" ? "webpack" : `webpack/${inside}` };
}

function webpackAt(folder: string | undefined): InstalledWebpack | undefined {
  if (folder && !installed.has(folder)) {
    const manifest = orNothing(() => require(join(folder, "package.json")) as { name?: string; version: string });
    installed.set(folder, manifest?.name === "webpack" ? { folder, version: manifest.version } : undefined);
  }
  return folder ? installed.get(folder) : undefined;
}

function nameSecondWebpack(second: InstalledWebpack, first: InstalledWebpack, from: string): void {
  if (named.has(second.folder) || !(isWebpack5(first) || isWebpack5(second))) return;
  named.add(second.folder);
  const shown = (path: string): string => relative(process.cwd(), path);
  const outcome = isWebpack5(first)
    ? `It is given the project's. To remove the second, add "overrides": { "webpack": "${first.version}" } to ` +
      'package.json ("resolutions" for Yarn, "pnpm.overrides" for pnpm) and install again.'
    : "Both are left as they are until the project's is webpack 5.";
  process.stderr.write(
    `webpack-plugin-bridge: ${shown(from)} has a second webpack, ${second.version} in ${shown(second.folder)}, ` +
      `beside the project's ${first.version}. ${outcome}\n`,
  );
}
