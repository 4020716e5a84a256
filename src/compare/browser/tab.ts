import type { Browser, CDPSession, Page, Request } from "playwright-core";
import { ORIGIN, parseUrl } from "../output/public-path";
import type { Site } from "../output/references";
import { firstLineOf } from "../wording";
import { watchActivity } from "./in-page";
import type { Address, Answer, Server } from "./server";
import { answer, isServed, serve } from "./server";
import { within } from "./time-limit";

/** What happened since a page was opened. */
export interface Events {
  /** Uncaught, or caught and logged, as frameworks do. */
  errors: string[];
  failedRequests: string[];
  blockedRequests: string[];
  dialogs: string[];
}

export const VIEWPORT = { width: 1280, height: 720 };
const RANDOM_SHIFTS = [0, 0.5, 0.25, 0.75];
const LOGGED_ERROR = /\w*Error\b|integrity|^Refused to|violates the following/;
/** The driver remembers every request of a tab. */
const MOST_PAGES = 50;

const noEvents = (): Events => ({ errors: [], failedRequests: [], blockedRequests: [], dialogs: [] });
const withoutQuery = (url: URL): string => `${url.protocol}//${url.host}${url.pathname}`.replace(ORIGIN, "");

/** A tab on one build, with a profile and a server of its own. */
export class Tab {
  events = noEvents();
  page!: Page;
  private session!: CDPSession;
  private server!: Server;
  private address: Address = { url: "" };
  private readonly pending = new Set<Request>();
  private answeredAt = 0;
  private pagesOpened = 0;

  private constructor(private readonly site: Site) {}

  /** `round` counts the loads of a page from 0, and decides its random numbers. */
  static async open(browser: Browser, site: Site, round: number): Promise<Tab> {
    const tab = new Tab(site);
    tab.server = await serve((url, isNavigation) => tab.respond(url, isNavigation));
    try {
      const proxy = { server: tab.server.address, bypass: "<-loopback>" };
      const context = await browser.newContext({ viewport: VIEWPORT, proxy, acceptDownloads: false });
      context.setDefaultTimeout(0);
      await context.addInitScript(watchActivity, RANDOM_SHIFTS[round % RANDOM_SHIFTS.length]);
      if (site.publicPath.usesOtherHost) {
        // The proxy cannot answer for https.
        await context.route(
          (url) => url.protocol === "https:" && isServed(url, site),
          (route) => route.fulfill(tab.respond(new URL(route.request().url()), false)).catch(() => undefined),
        );
      }
      tab.page = await context.newPage();
      tab.session = await context.newCDPSession(tab.page);
      tab.listen();
      return tab;
    } catch (error) {
      tab.server.close();
      throw error;
    }
  }

  async goTo(address: Address): Promise<void> {
    this.address = address;
    this.events = noEvents();
    this.pending.clear();
    this.pagesOpened++;
    await this.page.goto(address.url).catch((error: unknown) => {
      if (!/interrupted by another navigation|ERR_ABORTED/.test(String(error))) throw error;
    });
  }

  /** For how many milliseconds none of the site's files has been on its way. */
  get idleTime(): number {
    return this.pending.size > 0 ? 0 : Date.now() - this.answeredAt;
  }

  /** The driver's own `evaluate` relies on the page's Promise and toJSON, which old polyfills replace. */
  async evaluate<Args extends unknown[], Value>(work: (...args: Args) => Value, ...args: Args): Promise<Value> {
    const expression = `(${String(work)}).apply(null, ${JSON.stringify(args)})`;
    const { result, exceptionDetails } = await this.session.send("Runtime.evaluate", {
      expression,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result.value as Value;
  }

  /** Forgets the page, which costs far less than a new tab. Resolves to false if something of it may be left. */
  async reset(): Promise<boolean> {
    const context = this.page.context();
    const isAlone = context.pages().length === 1 && context.serviceWorkers().length === 0;
    if (!isAlone || this.pagesOpened >= MOST_PAGES || !this.page.url().startsWith(`${ORIGIN}/`)) return false;
    await this.session.send("Runtime.evaluate", { expression: 'sessionStorage.clear(); window.name = ""' });
    await this.page.goto("about:blank");
    await this.session.send("Storage.clearDataForOrigin", { origin: ORIGIN, storageTypes: "all" });
    return true;
  }

  async close(seconds: number): Promise<void> {
    await within(seconds, this.page.context().close()).catch(() => undefined);
    this.server.close();
  }

  private respond(url: URL, isNavigation: boolean): Answer | undefined {
    if (!isServed(url, this.site)) return undefined;
    const given = answer(url, isNavigation, this.site, this.address);
    // The browser asks for an icon by itself, and not on every load.
    if (given.status === 404 && !url.pathname.endsWith("/favicon.ico"))
      this.events.failedRequests.push(withoutQuery(url));
    return given;
  }

  private noteIfBlocked(address: string): boolean {
    const url = parseUrl(address);
    const isBlocked = url && /^(http|ws)s?:$/.test(url.protocol) && !isServed(url, this.site);
    if (isBlocked) this.events.blockedRequests.push(withoutQuery(url));
    return Boolean(isBlocked);
  }

  private listen(): void {
    const { page, pending } = this;
    page.context().on("request", (request) => {
      const isBlocked = this.noteIfBlocked(request.url());
      if (!isBlocked && request.resourceType() !== "media" && !request.serviceWorker()) pending.add(request);
    });
    const settle = (request: Request): void => {
      if (pending.delete(request)) this.answeredAt = Date.now();
    };
    page.context().on("requestfinished", settle).on("requestfailed", settle);
    // A body that no script reads never finishes.
    page.on("response", (response) => response.request().resourceType() === "fetch" && settle(response.request()));
    page.on("websocket", (socket) => this.noteIfBlocked(socket.url()));
    page.on("pageerror", ({ name, message }) =>
      this.events.errors.push(firstLineOf(name ? `${name}: ${message}` : message)),
    );
    page.on("console", (message) => {
      const text = message.text();
      const isError =
        message.type() === "error" && LOGGED_ERROR.test(text) && !/^Failed to load resource|net::ERR_/.test(text);
      if (isError) this.events.errors.push(firstLineOf(text));
    });
    page.on("dialog", (dialog) => {
      this.events.dialogs.push(dialog.message());
      dialog.dismiss().catch(() => undefined);
    });
  }
}
