// What a finished build of webpack 4 or 5 made, as plain data that can leave its process.
import { createRequire } from "module";
import { join, resolve, sep } from "path";
import { messageOf } from "../../support/describe-value";
import { orNothing } from "../../support/file-queries";
import { detectHost, installationOf } from "../bundler/detect";
import type { Compilation } from "../bundler/shapes";

export interface BuildSummary {
  /** The output folder, with its placeholders filled in. */
  folder: string;
  /** None where it is worked out at run time. */
  publicPath?: string;
  /** The paths of the assets. */
  assets: string[];
  /** Those of them that the build also read, such as a page that is its own template. */
  alsoRead: string[];
  errors: string[];
  /** Whether webpack 4 bundled one of its stand-ins for Node's modules and globals. */
  usesNodeLibs: boolean;
}

interface Finished extends Compilation {
  outputOptions: { publicPath?: unknown };
  modules: Iterable<{ resource?: string; modules?: { resource?: string }[] }>;
  getPath(template: string, data: object): string;
}

const withChildren = (compilation: Compilation): Finished[] => [
  compilation as Finished,
  ...compilation.children.flatMap(withChildren),
];

export function summarizeBuild(root: Compilation): BuildSummary {
  const all = withChildren(root);
  const [compilation] = all;
  const fill = (template: string): string => compilation.getPath(template, {});
  const folder = fill(compilation.compiler.outputPath ?? "");
  const { publicPath } = compilation.outputOptions;
  const assets = Object.keys(compilation.assets).map((name) => assetPath(folder, name));
  const read = new Set(all.flatMap(({ fileDependencies }) => [...fileDependencies].map((file) => resolve(file))));
  return {
    folder,
    publicPath: typeof publicPath === "string" && publicPath !== "auto" ? orNothing(() => fill(publicPath)) : undefined,
    assets,
    alsoRead: assets.filter((path) => read.has(path)),
    errors: [...new Set(all.flatMap(({ errors }) => [...errors].map(messageOf)))],
    usesNodeLibs: usesNodeLibs(all),
  };
}

/** Where the assets will be written, for a handler of `emit`. */
export function destinationsOf(compilation: Compilation): string[] {
  const folder = (compilation as Finished).getPath(compilation.compiler.outputPath ?? "", {});
  return Object.keys(compilation.assets).map((name) => assetPath(folder, name));
}

const assetPath = (folder: string, name: string): string => join(folder, name.split("?")[0]);

function usesNodeLibs(compilations: Finished[]): boolean {
  const { compiler } = compilations[0];
  const webpack = detectHost(compiler).major < 5 && installationOf(compiler);
  if (!webpack) return false;
  const load = createRequire(join(webpack, "package.json"));
  const libraries = Object.values(load("node-libs-browser") as Record<string, string | null>);
  // By the package, since its "browser" field may choose another file of it.
  const folders = [load.resolve("node-libs-browser"), ...libraries].flatMap(
    (file) => /^.*[\\/]node_modules[\\/][^\\/]+/.exec(file ?? "")?.[0].concat(sep) ?? [],
  );
  // webpack 5 has an empty module of its own.
  const empty = load.resolve("node-libs-browser/mock/empty");
  return compilations
    .flatMap(({ modules }) => [...modules].flatMap((module) => module.modules ?? module))
    .some(({ resource }) => resource && resource !== empty && folders.some((folder) => resource.startsWith(folder)));
}
