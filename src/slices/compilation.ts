// The few things that the plugin API has no word for, read from `build.compilation` through members that mean the
// same on every bundler that has them. Nothing here writes.
import { basename } from "path";
import type { Assets, Build } from "../define-plugin/types";

interface Module {
  resource?: string;
  /** The loaders and the file, joined by "!". */
  request?: string;
  /** The members of a concatenated module. */
  modules?: Iterable<Module>;
  originalSource?(): { source(): string | Buffer } | null;
}

interface Compilation {
  assets: Record<string, { source(): unknown } | undefined>;
  modules: Iterable<Module>;
  children: Compilation[];
  getAsset?(name: string): { info?: { sourceFilename?: string } } | undefined;
}

export interface Template {
  file: string;
  /** Package names, where they can be told from the path. */
  loaders: string[];
  /** What the loaders made of the file. */
  output: string;
}

const TEMPLATE_FILE = /\.([sx]?html?|ejs|hbs|handlebars|mustache|njk|nunjucks|twig|liquid|t[m]?pl|php|jsp|cshtml)$/i;
const PACKAGE_NAME = /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** HTML plugins run their templates through the loaders in a child compilation, in those builds that need it. */
export function templatesOf(build: Build): Template[] {
  const flatten = (module: Module): Module[] => (module.modules ? [...module.modules] : [module]);
  const modules = (build.compilation as Compilation).children.flatMap((child) => [...child.modules].flatMap(flatten));
  return modules.flatMap((module) => {
    const file = module.resource?.replace(/\?.*/, "") ?? "";
    const output = TEMPLATE_FILE.test(file) ? module.originalSource?.()?.source().toString() : undefined;
    if (output === undefined) return [];
    const loaders = (module.request ?? "").split("!").slice(0, -1);
    return {
      file,
      output,
      loaders: loaders.map((path) => PACKAGE_NAME.exec(path)?.[1] ?? basename(path.replace(/\?.*/, ""))),
    };
  });
}

/** The file that an asset was copied or loaded from, relative to the context, if its maker says so. */
export function sourceFileOf(build: Build, asset: string): string | undefined {
  return (build.compilation as Compilation).getAsset?.(asset)?.info?.sourceFilename?.replace(/\?.*/, "");
}

/** An asset's bytes, not to be changed. The copy that `assets.read` makes would cost more than the rest of the work. */
export function borrowBytes(build: Build, assets: Assets, name: string): Buffer {
  const content = (build.compilation as Compilation).assets[name]?.source();
  return Buffer.isBuffer(content) ? content : assets.read(name);
}
