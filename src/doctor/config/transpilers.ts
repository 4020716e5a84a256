// Teaches `require` a config's language, with the project's own tools and in webpack-cli's order.
import { readFileSync } from "fs";
import { createRequire, SourceMap } from "module";
import { basename } from "path";
import { CannotRun } from "../../../support/cannot-run";
import type { Site } from "../protocol";

type Transpiler = string | { module: string; register(hook: unknown): void };

interface TypeScript {
  transpileModule?(source: string, options: object): { outputText: string; sourceMapText: string };
}

const COMMON = [".js", ".mjs", ".cjs", ".ts", ".cts", ".mts"];
const TYPESCRIPT = /\.([cm]?ts|tsx)$/;
const sourceMaps = new Map<string, SourceMap>();

const transpilersByExtension = (): Record<string, Transpiler | Transpiler[] | null> =>
  (require("interpret") as { extensions: Record<string, Transpiler | Transpiler[] | null> }).extensions;

export const knownExtensions = (): string[] => [...new Set([...COMMON, ...Object.keys(transpilersByExtension())])];

export function registerTranspiler(file: string): void {
  const table = transpilersByExtension();
  const [extension] = Object.keys(table)
    .filter((each) => file.endsWith(each))
    .sort((a, b) => b.length - a.length);
  const isTypeScript = TYPESCRIPT.test(file);
  const candidates = [table[extension] ?? []].flat().concat(isTypeScript || extension === ".jsx" ? "tsx/cjs" : []);
  // One may have been registered through NODE_OPTIONS.
  if (candidates.length === 0 || /\.[cm]js$/.test(file) || require.extensions[extension]) return;

  const load = createRequire(file);
  const nameOf = (candidate: Transpiler): string => (typeof candidate === "string" ? candidate : candidate.module);
  const found = candidates.find((candidate) => isInstalled(load, nameOf(candidate)));
  if (found) {
    const hook: unknown = load(nameOf(found));
    if (typeof found !== "string") found.register(hook);
  } else if (!(isTypeScript && registerTypeScript(load))) {
    const names = [...candidates.map(nameOf), ...(isTypeScript ? ["typescript"] : [])];
    const packages = new Set(names.map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)?.[0]));
    throw new CannotRun(`To load ${basename(file)}, install one of these: ${[...packages].join(", ")}.`);
  }
}

function isInstalled(load: NodeRequire, request: string): boolean {
  try {
    return Boolean(load.resolve(request));
  } catch {
    return false;
  }
}

/** The last resort, for a project that has the compiler and no loader for it. */
function registerTypeScript(load: NodeRequire): boolean {
  const typescript = isInstalled(load, "typescript") ? (load("typescript") as TypeScript) : {};
  if (!typescript.transpileModule) return false;
  const compilerOptions = { module: "commonjs", target: "es2019", esModuleInterop: true, sourceMap: true };
  for (const extension of [".ts", ".cts", ".mts"]) {
    require.extensions[extension] = (module, file) => {
      const output = typescript.transpileModule?.(readFileSync(file, "utf8"), { compilerOptions });
      if (!output) return;
      sourceMaps.set(file, new SourceMap(JSON.parse(output.sourceMapText) as never));
      (module as unknown as { _compile(code: string, file: string): void })._compile(output.outputText, file);
    };
  }
  return true;
}

/** The place in the TypeScript source, for a place in what it was compiled to here. */
export function originalSite(site: Site): Site {
  const entry = sourceMaps.get(site.file)?.findEntry(site.line - 1, (site.column ?? 1) - 1);
  if (entry?.originalLine === undefined) return site;
  return { file: site.file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}
