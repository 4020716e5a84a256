// An entry waits for the chunks that were split from it, and webpack 5 gives those no names. A plugin or template that
// goes by names leaves them out of the page, which then stays blank with no error.
import { posix } from "path";
import { orNothing } from "../../support/file-queries";
import { LAST } from "./helpers";
import type { Chunk, Compilation, Examined } from "./shapes";

const withoutQuery = (name: string): string => name.replace(/[?#].*/, "");
const scriptsOf = ({ files }: Chunk): string[] => [...files].filter((file) => /\.[cm]?js$/.test(withoutQuery(file)));

export function checkPageScripts({ compiler, ...examined }: Examined): void {
  compiler.hooks.emit.tap(LAST, ({ assets, entrypoints }: Compilation) => {
    const textOf = (name: string): string => orNothing(() => String(assets[name].source())) ?? "";
    for (const page of Object.keys(assets).filter((name) => /\.html?$/.test(withoutQuery(name)))) {
      const html = textOf(page);
      const sources = [...html.matchAll(/<script\b[^>]*?\bsrc\s*=\s*["']?([^"'\s>]+)/gi)].map(([, url]) =>
        withoutQuery(url),
      );
      const isLoaded = (file: string): boolean => sources.some((url) => `/${url}`.endsWith(`/${withoutQuery(file)}`));
      // It may have been inlined, or be loaded by a script.
      const isMentioned = (file: string): boolean =>
        !(file in assets) ||
        html.includes(posix.basename(withoutQuery(file))) ||
        html.includes(textOf(file).slice(0, 200));

      for (const [entry, { chunks }] of entrypoints) {
        const isStarted = chunks.some((chunk) => chunk.name === entry && scriptsOf(chunk).some(isLoaded));
        const [missing] = chunks
          .flatMap((chunk) => (chunk.name ? [] : scriptsOf(chunk)))
          .filter((file) => !isMentioned(file));
        if (!isStarted || !missing) continue;
        examined.report({
          id: "split-chunks",
          api: "the names of split chunks",
          message: `${page} loads the entry "${entry}" but not ${missing}, which that entry waits for. The page stays blank.`,
          replacement: "a name for each cache group, or html-webpack-plugin 5",
          fix: 'optimization: { splitChunks: { cacheGroups: { defaultVendors: { test: /node_modules/, name: "vendors" } } } }',
        });
      }
    }
  });
}
