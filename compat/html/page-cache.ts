// html-webpack-plugin skips a page whose template and scripts are unchanged, and its hooks with it. This remembers
// what else each page was made from, keeps that watched, and turns the cache off for one build when it has changed.
import { sep } from "path";
import { oncePer } from "../../support/memoize";
import type { BuildStart } from "../build/start";
import { onStart } from "../build/start";
import { watchPath } from "../build/watch-paths";
import { listen, listenAsync, TAP_NAME } from "../bundler/listen";
import { blame } from "../bundler/problems";
import type { Compilation, Compiler } from "../bundler/shapes";
import { isSameCompiler } from "../bundler/stand-ins";
import { copiesOptions, disableCopiedCaches } from "./copied-options";

export interface PageMaker {
  options?: { cache?: unknown };
}

export interface PageInputs {
  paths: Set<string>;
  /** Asked as the next build starts. */
  staleChecks: (() => boolean | Promise<boolean>)[];
}

const STUCK_CACHE =
  "a page is out of date, since html-webpack-plugin before 5.5.4 took it from its cache. Update that plugin, give it " +
  "cache: false, or list the plugin that edits the page in the config instead of applying it to the compiler later.";

const recordsOf = oncePer<Compilation, Set<PageInputs>>(() => new Set());

export class PageCache {
  private readonly pages = new Map<PageMaker, Map<string, PageInputs>>();
  /** The makers whose cache is off, until they next make a page. A failed build may never get that far. */
  private readonly bypassed = new Set<PageMaker>();
  private readonly remade = new Set<PageMaker>();

  constructor(compiler: Compiler) {
    disableCopiedCaches(compiler);
    onStart(compiler, (start) => this.bypassStale(start));
    listenAsync(compiler, "afterCompile", (compilation: Compilation) => {
      if (isSameCompiler(compilation.compiler, compiler)) {
        this.keepWatching(compilation);
        this.reportStuck(compilation);
      }
      return Promise.resolve();
    });
    listen(compiler, "done", () => this.restoreRemade());
  }

  /** The record of a page that is being made, which starts afresh in each compilation. */
  record(maker: PageMaker | undefined, page: string, compilation: Compilation): PageInputs {
    const earlier = maker && this.pages.get(maker)?.get(page);
    if (earlier && recordsOf(compilation).has(earlier)) return earlier;
    const inputs: PageInputs = { paths: new Set(), staleChecks: [] };
    recordsOf(compilation).add(inputs);
    if (maker?.options?.cache || (maker && this.bypassed.has(maker))) {
      this.pages.set(maker, (this.pages.get(maker) ?? new Map<string, PageInputs>()).set(page, inputs));
      this.remade.add(maker);
    }
    return inputs;
  }

  private async bypassStale(start: BuildStart): Promise<void> {
    this.restoreRemade();
    await Promise.all(
      Array.from(this.pages, async ([maker, pages]) => {
        const verdicts = await Promise.all(Array.from(pages.values(), (inputs) => isStale(inputs, start)));
        if (!verdicts.includes(true) || !maker.options) return;
        maker.options.cache = false;
        this.bypassed.add(maker);
      }),
    );
  }

  private restoreRemade(): void {
    for (const maker of this.remade) if (this.bypassed.delete(maker) && maker.options) maker.options.cache = true;
    this.remade.clear();
  }

  /** For when we came too late for `disableCopiedCaches`. */
  private reportStuck(compilation: Compilation): void {
    const isStuck = [...this.bypassed].some((maker) => copiesOptions(maker) && !this.remade.has(maker));
    if (isStuck) compilation.warnings.push(blame(TAP_NAME, STUCK_CACHE));
  }

  private keepWatching(compilation: Compilation): void {
    const inputs = [...this.pages.values()].flatMap((pages) => [...pages.values()]);
    for (const path of new Set(inputs.flatMap(({ paths }) => [...paths]))) watchPath(compilation, path);
  }
}

const contains = (folder: string, path: string): boolean => path === folder || path.startsWith(folder + sep);

async function isStale({ paths, staleChecks }: PageInputs, start: BuildStart): Promise<boolean> {
  // A second run() comes with no list of changes.
  if (!start.rebuild) return true;
  for (const touched of [...start.changed, ...start.removed]) {
    for (const path of paths) if (contains(path, touched) || contains(touched, path)) return true;
  }
  // A check that fails counts as stale: making the page again is what reports the failure.
  const verdicts = staleChecks.map((check) =>
    Promise.resolve()
      .then(check)
      .catch(() => true),
  );
  return (await Promise.all(verdicts)).some(Boolean);
}
