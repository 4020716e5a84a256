// Connects the plugin to one compiler.
import type { Assets, Build, Page, PluginApi } from "../define-plugin/types";
import { borrowBytes, sourceFileOf } from "./compilation";
import type { Problem } from "./documents";
import { openBytes, openText } from "./documents";
import { Filler } from "./filler";
import { DraftNames, PageChoice } from "./page-names";
import { mapSideBySide } from "./side-by-side";
import type { Load } from "./sources/catalog";
import { Catalog } from "./sources/catalog";
import { Remote } from "./sources/remote";
import { AbsentPages, createStaleCheck } from "./stale-pages";
import { checkCopy, TemplateCheck } from "./stripped-markers";
import type { StaticPageSliceOptions } from "./types";

/** Enough to keep every load busy, without holding a copy of each page of a large site. */
const PAGES_AT_ONCE = 128;

/** By compilation, the assets whose markers some instance of this plugin has seen, and which are therefore not lost. */
const seenMarked = new WeakMap<object, Set<string>>();

/** What lasts for one build. */
interface Round {
  filler: Filler;
  watched: Set<string>;
  /** An HTML plugin's page comes by again as an asset, and is not to be reported twice. */
  reported: DraftNames;
  /** The pages that are between their two passes. */
  filledDrafts: Map<string, { html: string; problems: Problem[] }>;
  hasCheckedTemplates: boolean;
}

export function setUp(api: PluginApi, options: StaticPageSliceOptions): void {
  const choice = new PageChoice(options.test);
  const remote = new Remote(options);
  const templates = new TemplateCheck(api.context);
  const drafts = new DraftNames();
  const absentPages = new AbsentPages();
  const startRound = (): Round => ({
    filler: new Filler(new Catalog(options, api.context, remote), options.missing),
    watched: new Set(),
    reported: new DraftNames(),
    filledDrafts: new Map(),
    hasCheckedTemplates: false,
  });
  let round = startRound();

  api.onStart(({ changed, removed }) => {
    round = startRound();
    absentPages.startBuild();
    templates.forget([...changed, ...removed]);
  });
  // First, for the handlers that read the slices, and again last, for those that add markers.
  for (const order of [-Infinity, Infinity]) {
    api.onHtml((page, build) => (choice.hasDraft(page.name) ? fillDraft(page, build, order > 0) : undefined), {
      order,
    });
  }
  api.onAssets("transform", async (assets, build) => {
    if (!round.hasCheckedTemplates) await checkTemplates(build);
    const names = assets.names().filter((name) => choice.hasAsset(name) && !round.reported.has(name));
    const problems = await mapSideBySide(names, PAGES_AT_ONCE, (name) => fillAsset(name, assets, build));
    names.forEach((name, index) => report(build, name, problems[index]));
  });
  api.onDone(async (_stats, build) => {
    const { paths, problems } = await absentPages.review(round.filler.catalog);
    for (const path of paths) build.watchPath(path);
    for (const [name, problem] of problems) report(build, name, [problem]);
  });

  async function checkTemplates(build: Build): Promise<void> {
    round.hasCheckedTemplates = true;
    const requests = await templates.run(build);
    // An HTML plugin makes one page after another, and their loads would queue up behind each other.
    const isCertain = (name: string): boolean => options.test === undefined && !/[<{$%]/.test(name);
    for (const request of requests) if (isCertain(request.name)) round.filler.catalog.loadAhead(request);
  }

  async function fillDraft(page: Page, build: Build, isRepeat: boolean): Promise<string | undefined> {
    const { name } = page;
    const earlier = isRepeat ? round.filledDrafts.get(name) : undefined;
    round.filledDrafts.delete(name);
    if (earlier?.html === page.html) return undefined;
    const { content, problems, loads } = await round.filler.fill(name, openText(page.html));
    // In watch mode each page names all its files, since they are kept watched with the page while it is cached.
    watch(build, loads, build.watch ? new Set() : round.watched);
    if (build.watch) {
      const isStale = createStaleCheck(name, loads);
      page.refreshWhen(() => isStale(round.filler.catalog));
      drafts.add(name);
    }
    if (problems.length > 0) round.reported.add(name);
    const isNew = ({ text }: Problem): boolean => !earlier?.problems.some((problem) => problem.text === text);
    report(build, name, problems.filter(isNew));
    if (!isRepeat) round.filledDrafts.set(name, { html: content ?? page.html, problems });
    return content;
  }

  async function fillAsset(name: string, assets: Assets, build: Build): Promise<Problem[]> {
    absentPages.forget(name);
    const bytes = borrowBytes(build, assets, name);
    const document = openBytes(bytes);
    const marked = seenMarked.get(build.compilation) ?? new Set();
    if (document.markers.length === 0) return marked.has(name) ? [] : checkCopy(build, api.context, name, bytes.length);
    seenMarked.set(build.compilation, marked.add(name));
    const { content, problems, loads } = await round.filler.fill(name, document);
    watch(build, loads, round.watched);
    // An HTML plugin's cache is seen to above, and a maker that names its source file is new enough to have none.
    if (build.watch && !sourceFileOf(build, name) && !drafts.has(name)) absentPages.remember(name, loads);
    if (content) assets.write(name, content);
    return problems;
  }
}

function watch(build: Build, loads: Set<Load>, watched: Set<string>): void {
  for (const { paths } of loads) {
    for (const path of paths) {
      if (!watched.has(path)) build.watchPath(path);
      watched.add(path);
    }
  }
}

function report(build: Build, page: string, problems: Problem[]): void {
  const distinct = new Map(problems.map(({ text, severity }) => [text, severity]));
  for (const [text, severity] of distinct) build[severity](`${page} ${text}`);
}
