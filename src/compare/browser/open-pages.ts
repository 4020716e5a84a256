import { cpus } from "os";
import type { Browser } from "playwright-core";
import { CannotRun } from "../../../support/cannot-run";
import { Aborted, stoppable } from "../abort";
import { ADVICE } from "../advice";
import type { Findings } from "../findings";
import { NO_CODE_RAN } from "../findings";
import type { Builds } from "../output/pairs";
import type { Both, CompareOptions, PageResult } from "../result";
import { loadTools } from "../tools/load";
import { counted, firstLineOf, listed } from "../wording";
import type { Box } from "./in-page";
import type { Judgement } from "./judge";
import { judge } from "./judge";
import { launch } from "./launch";
import type { ImageTools } from "./screenshots";
import type { Target } from "./targets";
import { entryTargets, pageTargets, routeTargets, sample } from "./targets";
import type { Visit } from "./visit";
import { MAX_HEIGHT, Visitor } from "./visit";

export interface OpenedPage extends PageResult {
  /** Kept for a limited number of pages, so that the report stays small. */
  screenshots?: Both<Buffer | undefined>;
  areas: Box[];
}

export interface Opened {
  browser: string | null;
  total: number;
  pages: OpenedPage[];
}

const DEFAULTS = { timeoutSeconds: 15, maxPages: 200 };
const NEEDS_NODE = /\brequire is not defined/;
const MOST_ROUTES = 20;
const MOST_SCREENSHOTS = { same: 10, different: 40, "not-compared": 10 };

const secondsOf = (options: CompareOptions): number => options.timeoutSeconds ?? DEFAULTS.timeoutSeconds;

interface Session {
  browser: Browser;
  tools: ImageTools;
  builds: Builds;
  findings: Findings;
  options: CompareOptions;
  opened: Opened;
  /** Whether a difference in the files may explain what a page shows. */
  filesDiffer: boolean;
  links: Set<string>;
  /** Pages that show nothing in either build, and have an error or lack a file from another host. */
  neverStarted: string[];
  /** Pages, by the sentence that says what was not checked in them. */
  gaps: Map<string, string[]>;
}

export async function openPages(
  builds: Builds,
  executable: string | undefined,
  findings: Findings,
  options: CompareOptions,
): Promise<Opened> {
  const pages = pageTargets(builds);
  const targets = [...pages, ...entryTargets(builds, pages.length > 0)];
  const opened: Opened = { browser: null, total: targets.length, pages: [] };
  const giveUp = (reason: string): Opened => (findings.obstacles.add(`No page was opened: ${reason}`), opened);
  if (targets.length === 0) {
    findings.notChecked.add("No page was opened: the folders share no page, and no script that is meant for one.");
    return opened;
  }
  if (options.browser === false) return giveUp("the browser was turned off.");
  if (!executable) return giveUp("no browser was found. Install Chrome, Chromium or Edge, or name one with --browser.");
  const { tools, problem } = await loadTools(["playwright-core", "pixelmatch", "pngjs"], options);
  if (problem) return giveUp(problem);
  const { "playwright-core": driver, ...imageTools } = tools as Required<typeof tools>;

  options.onProgress?.("Starting the browser");
  let browser: Browser;
  try {
    browser = await launch(driver, executable, options.onNotice);
  } catch (error) {
    const reason = `${executable} did not start (${firstLineOf(error)}). Name Chrome, Chromium or Edge with --browser.`;
    if (options.browser) throw new CannotRun(reason);
    return giveUp(reason);
  }
  opened.browser = `Chromium ${browser.version()}`;
  const filesDiffer = findings.differences.toArray().some(({ kind }) => kind !== "syntax" && kind !== "size");
  const session = { browser, tools: imageTools, builds, findings, options, opened, filesDiffer };
  const close = (): Promise<void> => browser.close().catch(() => undefined);
  try {
    await stoppable(
      options.signal,
      () => void close(),
      () => openAll(targets, { ...session, links: new Set(), neverStarted: [], gaps: new Map() }),
    );
  } catch (error) {
    if (error instanceof Aborted || browser.isConnected()) throw error;
    findings.obstacles.add(`The browser stopped after ${counted(opened.pages.length, "page")}: ${firstLineOf(error)}`);
  } finally {
    await close();
  }
  opened.pages.sort((a, b) => a.name.localeCompare(b.name, "en"));
  return opened;
}

async function openAll(targets: Target[], session: Session): Promise<void> {
  const { builds, findings, options, opened } = session;
  const most = options.maxPages ?? DEFAULTS.maxPages;
  const chosen = sample(targets, most, builds);
  await openSideBySide(chosen, session);
  const routes = routeTargets([...session.links].sort(), builds);
  opened.total += routes.length;
  await openSideBySide(routes.slice(0, Math.min(options.maxPages ?? MOST_ROUTES, most - chosen.length)), session);

  if (opened.pages.length < opened.total) {
    findings.notChecked.add(
      `${counted(opened.total - opened.pages.length, "page")} in a browser: a sample of ${opened.pages.length} was opened. ` +
        "Open them all with --max-pages all.",
    );
  }
  const { neverStarted } = session;
  if (
    neverStarted.length > 0 &&
    neverStarted.length === opened.pages.filter(({ source }) => source === "file").length
  ) {
    const names = listed(neverStarted.sort());
    const needsNode = findings.sharedFaults
      .toArray()
      .some(({ details }) => details.some((each) => NEEDS_NODE.test(each)));
    findings.obstacles.add(
      needsNode
        ? `${NO_CODE_RAN}: ${names} needs Node's require in both builds, as a page for Electron does. Check it in the app.`
        : `${names} showed nothing in either build, with an error or a blocked request. ` +
            "Check the site by eye where its server and other hosts answer.",
    );
  }
  for (const [sentence, names] of session.gaps)
    findings.notChecked.add(sentence.replace("%s", () => listed(names.sort())));
}

async function openSideBySide(targets: Target[], session: Session): Promise<void> {
  const { browser, builds, options, opened } = session;
  const queue = targets[Symbol.iterator]();
  const total = opened.pages.length + targets.length;
  const showProgress = (): void => options.onProgress?.(`Opening pages: ${opened.pages.length} of ${total} done`);
  const work = async (): Promise<void> => {
    const [before, after] = [builds.before, builds.after].map((site) => new Visitor(browser, site, secondsOf(options)));
    try {
      for (const target of queue) {
        showProgress();
        record(target, await loadUntilSure(target, { before, after }, session), session);
      }
    } finally {
      await Promise.all([before.close(), after.close()]);
    }
  };
  // Each worker has both builds of its page open.
  await Promise.all(Array.from({ length: Math.min(Math.max(cpus().length / 2, 2), 6) }, work));
  if (targets.length > 0) showProgress();
}

/** A page that differs is loaded again, and only what differs every time counts. */
async function loadUntilSure(
  target: Target,
  visitors: Both<Visitor>,
  { builds, tools, options, opened, filesDiffer }: Session,
): Promise<Judgement & { visits: Both<Visit[]> }> {
  const visits: Both<Visit[]> = { before: [], after: [] };
  for (let round = 0; ; round++) {
    const load = async (side: keyof Both<unknown>): Promise<number> =>
      visits[side].push(await visitors[side].visit(target.addresses[side], round));
    await Promise.all([load("before"), load("after")]);
    const judgement = judge(visits, target, builds, tools);
    const isSettled = filesDiffer || opened.pages.some(({ outcome }) => outcome === "different");
    const rounds = roundsNeeded(judgement, visits.before[0].loadSeconds * 5 < secondsOf(options), isSettled);
    if (round + 1 >= rounds) return { ...judgement, visits };
  }
}

/** `isQuick` says that the first build loaded far within the limit, and `isSettled` that the verdict is known. */
function roundsNeeded({ differences, isCompared }: Judgement, isQuick: boolean, isSettled: boolean): number {
  if (!isCompared) return differences.length > 0 && isQuick ? 1 : 2;
  if (differences.length === 0) return 1;
  if (differences.some(({ kind }) => kind === "error" || kind === "request")) return 2;
  return isSettled ? 3 : 4;
}

function record({ name, source }: Target, judgement: Judgement & { visits: Both<Visit[]> }, session: Session): void {
  const { findings, opened, gaps } = session;
  const { differences, visits, areas } = judgement;
  const hasFault = session.filesDiffer || differences.some(({ kind }) => kind === "error" || kind === "request");
  for (const { advice, ...seen } of differences) {
    const isSymptom = hasFault && ["text", "structure", "picture", "exports"].includes(seen.kind);
    findings.differences.add({ ...seen, where: name }, isSymptom ? ADVICE.followsFault : advice);
  }
  for (const seen of judgement.sharedFaults) findings.sharedFaults.add({ ...seen, where: name });
  for (const seen of judgement.notes) findings.notes.add({ ...seen, where: name });
  for (const each of [...visits.before, ...visits.after])
    each.blockedRequests.forEach((url) => findings.blockedRequests.add(url));

  const [before, after] = [visits.before, visits.after].map((side) => side.find(({ snapshot }) => snapshot));
  if (source === "file") before?.snapshot?.links.forEach((link) => session.links.add(link));
  const noteGap = (sentence: string): void => void (gaps.get(sentence)?.push(name) ?? gaps.set(sentence, [name]));
  if (source === "entry") noteGap("The pages that load %s: each script was opened in an empty page instead.");
  else if (judgement.isBlank) noteGap("What %s would show with its server or other hosts: it is blank in both builds.");
  const isHindered =
    judgement.sharedFaults.length > 0 || visits.before[0].blockedRequests.some((url) => /\.m?js$/.test(url));
  if (source === "file" && judgement.isBlank && isHindered) session.neverStarted.push(name);
  if (judgement.varyingShare > 0) noteGap("The parts of %s that change from load to load.");
  if ((after?.snapshot?.height ?? 0) > MAX_HEIGHT) noteGap(`The look of %s below ${MAX_HEIGHT} pixels.`);

  const outcome = differences.length > 0 ? "different" : judgement.isCompared ? "same" : "not-compared";
  if (outcome === "not-compared")
    findings.obstacles.add(`${name} did not load in the first build, so it could not be compared.`);
  const hasRoom =
    opened.pages.filter((page) => page.screenshots && page.outcome === outcome).length < MOST_SCREENSHOTS[outcome];
  const screenshots = hasRoom ? { before: before?.screenshots[0], after: after?.screenshots[0] } : undefined;
  opened.pages.push({ name, source, outcome, screenshots, areas });
}
