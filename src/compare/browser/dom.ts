// As much of a page's globals as the code that runs there needs. TypeScript's own would apply to all the source.

export interface DomNode {
  nodeType: number;
  nodeValue: string | null;
  childNodes: Iterable<DomNode>;
}

export interface DomElement extends DomNode {
  localName: string;
  shadowRoot: DomNode | null;
  assignedNodes?(options: { flatten: boolean }): DomNode[];
  contentDocument?: { body: DomElement | null } | null;
  getAttribute(name: string): string | null;
  getBoundingClientRect(): { x: number; y: number; width: number; height: number };
  scrollHeight: number;
  href?: unknown;
  value?: unknown;
  checked?: boolean;
  disabled?: boolean;
  loading?: string;
  complete?: boolean;
  naturalWidth?: number;
}

export interface Activity {
  /** Timers that are about to fire. */
  timers: Set<unknown>;
  changedAt: number;
  animatedAt: number;
  globals: string[];
}

export interface PageWindow {
  document: {
    documentElement: DomElement;
    body: DomElement | null;
    title: string;
    images: Iterable<DomElement>;
    fonts: { status: string };
  };
  location: { href: string };
  performance: { now(): number };
  scrollX: number;
  scrollY: number;
  getComputedStyle(element: DomElement, pseudo?: string): { getPropertyValue(name: string): string };
  setTimeout: (handler: unknown, delay?: number, ...args: unknown[]) => unknown;
  setInterval: PageWindow["setTimeout"];
  clearTimeout: (timer: unknown) => void;
  clearInterval: (timer: unknown) => void;
  requestAnimationFrame: (handler: unknown) => unknown;
  MutationObserver: new (listener: () => void) => { observe(target: unknown, options: object): void };
  __bridgeActivity: Activity;
}
