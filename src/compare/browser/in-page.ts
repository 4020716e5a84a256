// These functions are sent as text into the page, so each may use nothing from outside itself.
import type { Activity, DomElement, DomNode, PageWindow } from "./dom";

declare const window: PageWindow;

export type Box = [x: number, y: number, width: number, height: number];

export interface ShownElement {
  /** Its tag, and what a user can tell of its attributes. Classes and ids are left out. */
  label: string;
  /** The text directly in it. */
  text: string;
  box: Box;
  /** The values of the properties that were asked for. */
  style: string[];
}

export interface Snapshot {
  url: string;
  title: string;
  text: string;
  elements: ShownElement[];
  links: string[];
  globals: string[];
  height: number;
  isAnimating: boolean;
}

/**
 * Runs before the page's own scripts. Both builds get the same random numbers, and each load shifts them, so that a
 * page which picks one of a few things shows another on its next load.
 */
export function watchActivity(shift: number): void {
  let state = 20240229;
  Math.random = () => ((state = (state * 48271) % 2147483647) / 2147483647 + shift) % 1;

  const activity: Activity = { timers: new Set(), changedAt: 0, animatedAt: -Infinity, globals: Object.keys(window) };
  Object.defineProperty(window, "__bridgeActivity", { value: activity });
  const now = window.performance.now.bind(window.performance);
  const changes = { subtree: true, childList: true, characterData: true, attributes: true };
  new window.MutationObserver(() => (activity.changedAt = now())).observe(window.document, changes);

  // A timer that keeps setting the next one is polling, and is not waited for.
  let generation = 0;
  for (const name of ["setTimeout", "setInterval"] as const) {
    const start = window[name].bind(window);
    window[name] = (handler, delay, ...args) => {
      if (typeof handler !== "function") return start(handler, delay, ...args);
      const own = generation + 1;
      const timer = start(() => {
        activity.timers.delete(timer);
        generation = own;
        try {
          Reflect.apply(handler, window, args);
        } finally {
          generation = 0;
        }
      }, delay);
      if (own <= 2 && !(Number(delay) > (name === "setTimeout" ? 3000 : 1000))) activity.timers.add(timer);
      return timer;
    };
  }
  for (const name of ["clearTimeout", "clearInterval"] as const) {
    const clear = window[name].bind(window);
    window[name] = (timer) => (activity.timers.delete(timer), clear(timer));
  }
  const requestFrame = window.requestAnimationFrame.bind(window);
  window.requestAnimationFrame = (handler) => ((activity.animatedAt = now()), requestFrame(handler));
}

/** For how many milliseconds nothing has changed, or 0 while something is on its way. */
export function quietTime(): number {
  const { document, __bridgeActivity: activity } = window;
  const images = [...document.images];
  for (const image of images) if (image.loading === "lazy") image.loading = "eager";
  const isWaiting =
    activity.timers.size > 0 || document.fonts.status === "loading" || images.some((image) => !image.complete);
  return isWaiting ? 0 : window.performance.now() - activity.changedAt;
}

export function takeSnapshot(properties: string[]): Snapshot {
  const { document, __bridgeActivity: activity } = window;
  const elements: ShownElement[] = [];
  const links: string[] = [];
  const text: string[] = [];

  const labelOf = (element: DomElement): string => {
    const { localName: tag, href, value } = element;
    const facts = ["role", "aria-label", "alt", "title", "placeholder", "type", "target"].flatMap((name) => {
      const given = element.getAttribute(name);
      return given && !(name === "type" && given === "text") ? [`${name}="${given}"`] : [];
    });
    if (tag === "a" && typeof href === "string" && href) {
      links.push(href);
      facts.push(`href="${/^(data|blob):/.test(href) ? "…" : href.replace(/^http:\/\/site\.localhost/, "")}"`);
    }
    if (/^(input|textarea|select)$/.test(tag) && value) facts.push(`value=${JSON.stringify(value)}`);
    if (element.checked) facts.push("checked");
    if (element.disabled) facts.push("disabled");
    if (tag === "img" && element.getAttribute("src") && !element.naturalWidth) facts.push("broken");
    return `<${[tag, ...facts].join(" ")}>`;
  };

  const visit = (element: DomElement): void => {
    const style = window.getComputedStyle(element);
    const display = style.getPropertyValue("display");
    if (display === "none" || /^(script|style|noscript|defs|symbol)$/.test(element.localName)) return;
    const isVisible = style.getPropertyValue("visibility") === "visible";
    const { x, y, width, height } = element.getBoundingClientRect();
    const shown: ShownElement = {
      label: labelOf(element),
      text: "",
      box: [x + window.scrollX, y + window.scrollY, width, height],
      style: properties.map((name) => style.getPropertyValue(name)),
    };
    if (isVisible && ((width > 0 && height > 0) || element.localName === "img")) elements.push(shown);
    const gap = display === "inline" && element.localName !== "br" ? "" : " ";
    text.push(gap);
    const children: Iterable<DomNode> =
      element.assignedNodes?.({ flatten: true }) ?? (element.shadowRoot ?? element).childNodes;
    for (const child of children) {
      if (child.nodeType === 1) visit(child as DomElement);
      else if (child.nodeType === 3 && isVisible) {
        text.push(child.nodeValue ?? "");
        shown.text += child.nodeValue ?? "";
      }
    }
    if (element.contentDocument?.body) visit(element.contentDocument.body);
    text.push(gap);
  };
  if (document.body) visit(document.body);

  const given = new Set(activity.globals);
  return {
    url: window.location.href,
    title: document.title,
    text: text.join(""),
    elements,
    links,
    globals: Object.keys(window).filter((name) => !given.has(name)),
    height: document.documentElement.scrollHeight,
    isAnimating: window.performance.now() - activity.animatedAt < 150,
  };
}
