// Connects the plugin to one compiler.
import type { Assets, Build, Page, PluginApi } from "../define-plugin/types";
import { openBytes, openText } from "./documents";
import type { FilledPage } from "./filler";
import { Filler } from "./filler";
import { Allowance } from "./limits";
import type { LiveReload } from "./live-reload";
import { isCertain } from "./markup/markers";
import { DraftNames, PageChoice } from "./page-names";
import type { Problem } from "./problem";
import type { Remote } from "./remote/remote";
import { mapSideBySide } from "./side-by-side";
import type { Load } from "./sources/catalog";
import { Catalog } from "./sources/catalog";
import { AbsentPages, createStaleCheck, usesOf } from "./stale-pages";
import { checkCopy, MarkedAssets, TemplateCheck } from "./stripped-markers";
import type { StaticPageSliceOptions } from "./types";

/** Enough to keep every load busy, without holding a copy of each page of a large site. */
const PAGES_AT_ONCE = 128;

interface Watched {
  paths: Set<string>;
  last?: Set<Load>;
}

/** What lasts for one build. */
interface Round {
  filler: Filler;
  watched: Watched;
  /** An HTML plugin's page comes by again as an asset, and is not to be reported twice. */
  reported: DraftNames;
  /** The pages that are between their two passes. */
  filledDrafts: Map<string, { html: string; problems: Problem[] }>;
  hasSeenAssets: boolean;
}

export function setUp(api: PluginApi, options: StaticPageSliceOptions): void {
  const choice = new PageChoice(options.test);
  const templates = new TemplateCheck(api.context);
  const marked = new MarkedAssets(api);
  const drafts = new DraftNames();
  const absentPages = new AbsentPages();
  let liveReload: LiveReload | undefined;
  let remote: Remote | undefined;
  const getRemote = (): Remote =>
    (remote ??= new (require("./remote/remote") as typeof import("./remote/remote")).Remote(options));
  const startRound = (): Round => ({
    filler: new Filler(new Catalog(options, api.context, getRemote), options.missing),
    watched: { paths: new Set() },
    reported: new DraftNames(),
    filledDrafts: new Map(),
    hasSeenAssets: false,
  });
  let round = startRound();

  api.onStart(async ({ watch, rebuild, changed, removed }) => {
    round = startRound();
    absentPages.startBuild();
    marked.startBuild();
    templates.forget([...changed, ...removed]);
    if (rebuild) return liveReload?.startRebuild(round.filler.catalog, changed);
    liveReload = watch ? new (require("./live-reload") as typeof import("./live-reload")).LiveReload() : undefined;
  });
  api.addToHash(() => liveReload?.textForHash ?? "");
  // First, for the handlers that read the slices, and again last, for those that add markers.
  for (const order of [-Infinity, Infinity]) {
    api.onHtml((page, build) => (choice.hasDraft(page.name) ? fillDraft(page, build, order > 0) : undefined), {
      order,
    });
  }
  api.onAssets("transform", async (assets, build) => {
    if (!round.hasSeenAssets) await startAssets(assets, build);
    const names = assets.names().filter((name) => choice.hasAsset(name) && !round.reported.has(name));
    const problems = await mapSideBySide(names, PAGES_AT_ONCE, (name) => fillAsset(name, assets, build));
    names.forEach((name, index) => report(build, name, problems[index]));
    marked.share(names);
  });
  api.onDone(async (_stats, build) => {
    if (build.written) liveReload?.endGoodBuild();
    const { paths, problems } = await absentPages.review(round.filler.catalog);
    for (const path of paths) build.watchPath(path);
    for (const [name, problem] of problems) report(build, name, [problem]);
  });

  async function startAssets(assets: Assets, build: Build): Promise<void> {
    round.hasSeenAssets = true;
    liveReload?.startAssets(assets, build);
    const requests = await templates.run(build);
    // An HTML plugin makes one page after another, and their loads would queue up behind each other.
    const isFixed = (name: string): boolean => options.test === undefined && !/[<{$%]/.test(name);
    const allowance = new Allowance();
    for (const request of requests) if (isFixed(request.name)) round.filler.catalog.loadAhead(request, allowance);
  }

  async function fillDraft(page: Page, build: Build, isRepeat: boolean): Promise<string | undefined> {
    const { name } = page;
    const earlier = isRepeat ? round.filledDrafts.get(name) : undefined;
    round.filledDrafts.delete(name);
    if (earlier?.html === page.html) return undefined;
    const { content, problems, loads } = await round.filler.fill(name, openText(page.html));
    // In watch mode each page names all its files, since they are kept watched with the page while it is cached.
    watch(build, loads, build.watch ? { paths: new Set() } : round.watched);
    if (build.watch) {
      page.refreshWhen(staleCheckOf(name, loads));
      liveReload?.noteDraft(name, loads, isRepeat);
      drafts.add(name);
    }
    if (problems.length > 0) round.reported.add(name);
    const isNew = ({ text }: Problem): boolean => !earlier?.problems.some((problem) => problem.text === text);
    report(build, name, problems.filter(isNew));
    if (!isRepeat) round.filledDrafts.set(name, { html: content ?? page.html, problems });
    return content;
  }

  /** Out here, since the check outlives its build and must not close over it. */
  function staleCheckOf(name: string, loads: Set<Load>): () => Promise<boolean> {
    const isStale = createStaleCheck(name, usesOf(loads));
    return () => isStale(round.filler.catalog);
  }

  /** Returns a promise only if it has to wait, which spares a large site a turn of the event loop for each page. */
  function fillAsset(name: string, assets: Assets, build: Build): Problem[] | Promise<Problem[]> {
    absentPages.forget(name);
    const bytes = assets.view(name);
    const document = openBytes(bytes);
    const write = ({ content, problems, loads }: FilledPage<Buffer[]>): Problem[] => {
      watch(build, loads, round.watched);
      liveReload?.noteAsset(name, loads);
      // An HTML plugin's cache is seen to above, and a maker that names its source file is new enough to have none.
      if (build.watch && !assets.sourceFile(name) && !drafts.has(name)) absentPages.remember(name, loads);
      // While watching, even a page whose markers all stay: only one that was written comes back if its plugin skips it.
      if (content ?? build.watch) assets.write(name, content ?? bytes);
      return problems;
    };
    if (!document.markers.some(isCertain)) {
      const guesses = round.filler.faultsOf(document);
      const file = marked.has(name) ? undefined : assets.sourceFile(name);
      return file ? checkCopy(api.context, file, bytes.length).then((lost) => [...guesses, ...lost]) : guesses;
    }
    marked.add(name);
    const filled = round.filler.fill(name, document);
    return filled instanceof Promise ? filled.then(write) : write(filled);
  }
}

function watch(build: Build, loads: Set<Load>, watched: Watched): void {
  // Pages with the same markers share their set of loads.
  if (watched.last === loads) return;
  watched.last = loads;
  for (const { paths } of loads) {
    for (const path of paths) {
      if (!watched.paths.has(path)) build.watchPath(path);
      watched.paths.add(path);
    }
  }
}

function report(build: Build, page: string, problems: Problem[]): void {
  const distinct = new Map(problems.map(({ text, severity }) => [text, severity]));
  for (const [text, severity] of distinct) build[severity](`${page} ${text}`);
}
