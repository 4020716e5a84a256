// The hooks of the HTML plugins that a compiler uses.
import { oncePer } from "../../support/memoize";
import { addedHooksOf } from "../bundler/added-hooks";
import type { Compilation, Compiler, Hook } from "../bundler/shapes";
import type { PageHooks } from "./html-plugins";
import { htmlWebpackPluginClasses, rspackHtmlPluginClass } from "./html-plugins";
import { standInsFor } from "./wrapped-plugins";

export type { PageHooks };

const classesOf = oncePer((compiler: Compiler) => [
  ...htmlWebpackPluginClasses(compiler),
  rspackHtmlPluginClass(compiler),
]);

export function pageHooksOf(compilation: Compilation): PageHooks[] {
  const all = classesOf(compilation.compiler).flatMap((plugin) =>
    [compilation, ...standInsFor(compilation)].map(
      (key) => plugin?.getCompilationHooks?.(key) ?? plugin?.getHooks?.(key),
    ),
  );
  return [...new Set(all)].filter((hooks): hooks is PageHooks => Boolean(hooks?.afterTemplateExecution));
}

/** A hook that html-webpack-plugin 3 has put on the compilation, directly or through `legacy()`. */
export function version3Hook(compilation: Compilation, name: string): Hook | undefined {
  const owner = [compilation, ...standInsFor(compilation)].find(({ hooks }) => hooks?.[name]);
  return owner?.hooks?.[name] ?? addedHooksOf(compilation).get(name);
}
