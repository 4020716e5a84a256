// With `target: "web"` webpack 5 ignores browserslist, and writes a runtime that Internet Explorer cannot parse.
import { orNothing } from "../../support/file-queries";
import { LAST } from "./helpers";
import type { Examined } from "./shapes";

interface Browserslist {
  (queries: unknown, options: object): string[];
  loadConfig(options: object): unknown;
}

export function checkOldBrowsers({ compiler, webpack, given, ...examined }: Examined): void {
  if (given.target !== "web") return;
  compiler.hooks.emit.tap(LAST, () => {
    if (compiler.options.output.environment?.arrowFunction === false) return;
    const browser = orNothing(() => {
      const browserslist = require(
        require.resolve("browserslist", { paths: [webpack.folder, compiler.context] }),
      ) as Browserslist;
      const options = { path: compiler.context };
      const queries = browserslist.loadConfig(options);
      return queries ? browserslist(queries, options).find((name) => name.startsWith("ie ")) : undefined;
    });
    if (!browser) return;
    examined.report({
      id: "es5-runtime",
      api: 'target: "web"',
      message: `The project's browserslist has ${browser}, which cannot parse the runtime that webpack 5 writes for this target.`,
      replacement: '"es5" in the target',
      fix: 'target: ["web", "es5"]',
    });
  });
}
