import { basename } from "path";
import type { Compilation } from "../bundler/shapes";

/** A page's template, and what the loaders did to it. */
export interface TemplateInfo {
  /** An absolute path. */
  readonly file: string;
  /** Package names, or file names where a loader is in no package. */
  readonly loaders: readonly string[];
  /** The code that the loaders made of the file. */
  readonly output: string;
}

interface Module {
  resource?: string;
  /** The loaders and the file, joined by "!". */
  request?: string;
  /** The members of a concatenated module. */
  modules?: Iterable<Module>;
  originalSource?(): { source(): string | Buffer } | null;
}

const TEMPLATE_FILE = /\.([sx]?html?|ejs|hbs|handlebars|mustache|njk|nunjucks|twig|liquid|t[m]?pl|php|jsp|cshtml)$/i;
const PACKAGE_NAME = /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** HTML plugins run their templates through the loaders in a child compilation, in those builds that need it. */
export function templatesOf(compilation: Compilation): TemplateInfo[] {
  const flatten = (module: Module): Module[] => (module.modules ? [...module.modules] : [module]);
  const modules = (compilation.children as unknown as { modules: Iterable<Module> }[]).flatMap((child) =>
    [...child.modules].flatMap(flatten),
  );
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
