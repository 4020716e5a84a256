import type { Browser } from "playwright-core";
import type { Site } from "../output/references";
import { firstLineOf } from "../wording";
import type { Snapshot } from "./in-page";
import { quietTime, takeSnapshot } from "./in-page";
import type { Address } from "./server";
import type { Events } from "./tab";
import { Tab, VIEWPORT } from "./tab";
import { sleep, within } from "./time-limit";

interface Sight {
  /** Why there is no snapshot. */
  failure?: string;
  snapshot?: Snapshot;
  screenshots: Buffer[];
  loadSeconds: number;
}

/** One load of one page. */
export type Visit = Events & Sight;

export const MAX_HEIGHT = 8000;
/** They explain a difference between screenshots. */
export const STYLE_PROPERTIES = [
  "color",
  "background-color",
  "font-family",
  "font-size",
  "font-weight",
  "display",
  "position",
  "margin",
  "padding",
  "border",
  "text-align",
  "opacity",
];
const QUIET_MS = 150;
/** A page that never comes to rest is taken as it is by then. */
const RESTLESS_MS = 4000;

/** Loads the pages of one build, one at a time. First loads share a tab; each further load of a page has its own. */
export class Visitor {
  private spare?: Tab;

  constructor(
    private readonly browser: Browser,
    private readonly site: Site,
    private readonly seconds: number,
  ) {}

  async visit(address: Address, round: number): Promise<Visit> {
    const tab = (round === 0 && (await this.takeSpare())) || (await Tab.open(this.browser, this.site, round));
    const sight = await look(tab, address, round, this.seconds).catch((error: unknown): Sight => ({
      failure: firstLineOf(error).replace(/^\w+\.\w+: /, ""),
      screenshots: [],
      loadSeconds: Infinity,
    }));
    // Leaving the page cuts its requests short, which it may report.
    const visit = { ...(JSON.parse(JSON.stringify(tab.events)) as Events), ...sight };
    if (round === 0 && sight.snapshot) this.spare = tab;
    else await tab.close(this.seconds);
    if (!this.browser.isConnected()) throw new Error("The browser was closed.");
    return visit;
  }

  async close(): Promise<void> {
    await this.spare?.close(this.seconds);
  }

  private async takeSpare(): Promise<Tab | undefined> {
    const tab = this.spare;
    this.spare = undefined;
    if (tab && (await within(this.seconds, tab.reset()).catch(() => false))) return tab;
    await tab?.close(this.seconds);
    return undefined;
  }
}

async function look(tab: Tab, address: Address, round: number, seconds: number): Promise<Sight> {
  /** A page may go on to another at any moment. */
  const patiently = async <Value>(step: () => Promise<Value>, tries = 5): Promise<Value> =>
    within(seconds, step()).catch((error: unknown) => {
      if (tries === 1 || !/navigat|context|Cannot read prop|Unable to capture/i.test(String(error))) throw error;
      return sleep(QUIET_MS).then(() => patiently(step, tries - 1));
    });
  const askedAt = Date.now();
  await within(seconds, tab.goTo(address));
  const loadedAt = Date.now();
  // A later round waits longer, so that on a busy machine a slow page is not taken for a different one.
  const patience = QUIET_MS * (1 + round);
  for (let calm = 0; calm < 2; await sleep(calm ? 10 : 75)) {
    const waited = Date.now() - loadedAt;
    const isQuiet = (await patiently(() => tab.evaluate(quietTime))) >= patience || waited > RESTLESS_MS;
    const isLoaded = tab.idleTime >= QUIET_MS || waited > Math.max(RESTLESS_MS, seconds * 500);
    calm = isQuiet && isLoaded ? calm + 1 : 0;
  }
  const snapshot = await patiently(() => tab.evaluate(takeSnapshot, STYLE_PROPERTIES));
  const height = Math.min(Math.max(snapshot.height, VIEWPORT.height), MAX_HEIGHT);
  const clip = { x: 0, y: 0, width: VIEWPORT.width, height };
  const screenshot = (): Promise<Buffer> =>
    patiently(() => tab.page.screenshot({ fullPage: height > VIEWPORT.height, clip, animations: "disabled" }));
  const screenshots = [await screenshot()];
  // What moves may be at the same place on every load, but not a moment later.
  if (round === 1) screenshots.push(await sleep(170).then(screenshot));
  return { snapshot, screenshots, loadSeconds: (loadedAt - askedAt) / 1000 };
}
