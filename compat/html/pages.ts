import { oncePer } from "../../support/memoize";
import { listen, listenAsync, TAP_NAME } from "../bundler/listen";
import type { Compilation, Compiler } from "../bundler/shapes";
import { isSameCompiler } from "../bundler/stand-ins";
import type { PageInputs, PageMaker } from "./page-cache";
import { PageCache } from "./page-cache";
import { pageHooksOf, version3Hook } from "./page-hooks";
import { reportUnreachablePages } from "./unreachable-pages";
import { followWrappedHtmlPlugins } from "./wrapped-plugins";

interface PageData {
  html: string;
  outputName: string;
  plugin?: PageMaker;
}

export interface PageDraft {
  compilation: Compilation;
  name: string;
  html: string;
  inputs: PageInputs;
}

interface PageEditor {
  /** Editors run in rising order. Above 0 they come after the plugins that tap the HTML plugin's own hook. */
  order: number;
  /** Resolves to the page's new text. */
  edit(draft: PageDraft): Promise<string>;
}

const BEFORE_PROCESSING = "htmlWebpackPluginBeforeHtmlProcessing";
const EARLY = { name: TAP_NAME, stage: -100 };
const LATE = { name: TAP_NAME, stage: 100 };

const editorsOf = oncePer((compiler: Compiler): PageEditor[] => {
  const editors: PageEditor[] = [];
  const cache = new PageCache(compiler);
  followWrappedHtmlPlugins(compiler);
  const connect = (compilation: Compilation): void => {
    reportUnreachablePages(compilation);
    for (const tap of [EARLY, LATE]) {
      const due = editors.filter(({ order }) => (order > 0 ? LATE : EARLY) === tap);
      if (due.length === 0) continue;
      const edit = async (data: PageData): Promise<PageData> => {
        const name = data.outputName;
        const inputs = cache.record(data.plugin, name, compilation);
        for (const editor of due) data.html = await editor.edit({ compilation, name, html: data.html, inputs });
        return data;
      };
      for (const hooks of pageHooksOf(compilation)) hooks.afterTemplateExecution.tapPromise(tap, edit);
      if (compilation.hooks) version3Hook(compilation, BEFORE_PROCESSING)?.tapPromise(tap, edit);
      else listenAsync(compilation, BEFORE_PROCESSING, edit);
    }
  };
  // Last, since html-webpack-plugin 3 creates its hooks in this same event.
  const connectOwn = (compilation: Compilation): void => {
    if (isSameCompiler(compilation.compiler, compiler)) connect(compilation);
  };
  listen(compiler, "compilation", connectOwn, { name: TAP_NAME, stage: Number.MAX_SAFE_INTEGER });
  return editors;
});

/** Edits each page of an HTML plugin after its template has run and before it is minified. */
export function onPage(compiler: Compiler, order: number, edit: PageEditor["edit"]): void {
  const editors = editorsOf(compiler);
  editors.splice(editors.filter((earlier) => earlier.order <= order).length, 0, { order, edit });
}
