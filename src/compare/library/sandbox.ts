// These functions are sent as text into an empty JavaScript context, so each may use nothing from outside itself.

/** How a script is loaded: by `require` in Node or in a bundle, by an AMD loader, or by a script tag. */
export type Loader = "Node" | "a bundler" | "AMD" | "a script tag";

export interface Inside {
  /** Turns what the script offers into lines of `[path, description]`. */
  describe(): string;
  /** Calls the function at that path with sample arguments, into lines of `[call, result]`. */
  call(path: string): string;
}

/** Nothing here reaches a file, the network or a timer. `seed` gives the clock and the random numbers. */
export function prepare(loader: Loader, seed: number): void {
  type Bag = Record<string, unknown>;
  const root = globalThis as unknown as Bag;
  const nothing = (): undefined => undefined;
  const ENDS_LOOPS = /^(then|__esModule|documentMode|(first|last)(Element)?Child|parent(Node|Element)|\w+Sibling)$/;
  const anything: unknown = new Proxy(function () {}, {
    get(_target, key): unknown {
      if (key === Symbol.toPrimitive) return () => "";
      if (key === "src" || key === "href") return "http://site.localhost/script.js";
      if (key === "tagName") return "SCRIPT";
      return key === "length" ? 0 : typeof key === "symbol" || ENDS_LOOPS.test(key) ? undefined : anything;
    },
    set: () => true,
    apply: () => anything,
    construct: () => anything as object,
  });
  let state = seed;
  Math.random = () => (state = (state * 16807 + 11) % 2147483647) / 2147483647;
  const now = 1.7e12 + seed * 40_000_123_456;
  root.Date = new Proxy(Date, {
    construct: (Real, args, target) => Reflect.construct(Real, args.length ? args : [now], target) as object,
  });
  Date.now = () => now;
  for (const name of ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "queueMicrotask"])
    root[name] = nothing;
  for (const name of ["console", "URL", "TextEncoder", "TextDecoder"]) root[name] = anything;

  const module: { exports: unknown } = { exports: {} };
  if (loader === "Node") {
    const process = { env: {}, argv: [], versions: {}, version: "", platform: "", cwd: () => "/", nextTick: nothing };
    Object.assign(root, {
      global: root,
      process,
      Buffer: anything,
      setImmediate: nothing,
      __dirname: "/",
      __filename: "/index.js",
    });
  } else {
    const navigator = { userAgent: "", platform: "", language: "en" };
    const location = {
      href: "http://site.localhost/",
      protocol: "http:",
      host: "site.localhost",
      pathname: "/",
      search: "",
      hash: "",
    };
    Object.assign(root, {
      window: root,
      self: root,
      navigator,
      location,
      document: anything,
      addEventListener: nothing,
    });
    for (const name of ["Element", "HTMLElement", "Node", "Event", "XMLHttpRequest", "customElements"])
      root[name] = anything;
  }
  if (loader === "Node" || loader === "a bundler")
    Object.assign(root, { module, exports: module.exports, require: () => anything });
  if (loader === "AMD") {
    const define = (...args: unknown[]): void => {
      const factory = args.pop();
      const imports = ((args.find(Array.isArray) ?? []) as string[]).map((id) =>
        id === "exports" ? module.exports : anything,
      );
      module.exports =
        (typeof factory === "function" ? (factory as (...all: unknown[]) => unknown)(...imports) : factory) ??
        module.exports;
    };
    root.define = Object.assign(define, { amd: {} });
  }

  const functions = new Map<string, (args: unknown[]) => unknown>();
  const arities = new Map<string, number>();
  const isObject = (value: unknown): value is Bag => Object(value) === value;
  const shown = (value: unknown, depth: number): string => {
    if (value === anything) return "an import";
    if (typeof value === "function") return "a function";
    if (typeof value === "string")
      return /function\b.*\(|=>|\n\s+at /.test(value) ? "code" : JSON.stringify(value.slice(0, 200));
    if (!isObject(value)) return String(value);
    if (depth === 0 || value instanceof Error) return "an object";
    const keys = Object.keys(value).filter((key) => !key.startsWith("_"));
    return `{${keys
      .sort()
      .slice(0, 20)
      .map((key) => `${key}: ${shown(value[key], depth - 1)}`)
      .join(", ")}}`;
  };
  const given = new Set([...Object.getOwnPropertyNames(root), "bridgeInside"]);

  const inside: Inside = {
    describe() {
      const lines: [string, string][] = [];
      const seen = new Set<unknown>([root, anything]);
      const queue: { path: string; read: () => unknown; owner?: unknown; depth: number }[] =
        loader === "a script tag"
          ? Object.keys(root)
              .filter((name) => !given.has(name))
              .map((name) => ({ path: name, read: () => root[name], depth: 0 }))
          : [{ path: "exports", read: () => module.exports, depth: 0 }];
      for (const { path, read, owner, depth } of queue) {
        let value: unknown;
        try {
          value = read();
        } catch {
          lines.push([path, "an error"]);
          continue;
        }
        lines.push([path, shown(value, 0)]);
        if (!isObject(value) || seen.has(value) || lines.length > 5000) continue;
        seen.add(value);
        const object = value;
        // A DLL offers webpack's own `require`, whose members and ids only the same build uses.
        const code = depth === 0 && typeof object === "function" ? Function.prototype.toString.call(object) : "";
        if (/\bexports\s*:\s*\{\s*\}/.test(code)) continue;
        if (typeof object === "function" && !path.includes(".prototype.")) {
          functions.set(path, (args) => Reflect.apply(object as () => unknown, owner, args) as unknown);
          arities.set(path, (object as () => unknown).length);
        }
        const isPrototype = path.endsWith(".prototype");
        const keys = isPrototype ? Object.getOwnPropertyNames(object) : Object.keys(object);
        if (
          typeof object === "function" &&
          isObject(object["prototype"]) &&
          Object.getOwnPropertyNames(object["prototype"]).length > 1
        )
          keys.push("prototype");
        for (const key of depth < 3 ? keys.sort() : []) {
          if (key === "constructor" || key.startsWith("_")) continue;
          queue.push({ path: `${path}.${key}`, read: () => object[key], owner: object, depth: depth + 1 });
        }
      }
      return JSON.stringify(lines);
    },
    call(path) {
      const samples: [string, () => unknown][] = [
        ["0", () => 0],
        ["2", () => 2],
        ['"a b"', () => "a b"],
        ["[1, 2]", () => [1, 2]],
        [
          "{…}",
          () =>
            new Proxy(
              {},
              {
                get: (plain, key): unknown => (typeof key === "symbol" || key in plain ? Reflect.get(plain, key) : key),
              },
            ),
        ],
      ];
      let lists: (typeof samples)[] = [[]];
      // A minifier may drop unused parameters, so the shorter lists are tried too.
      for (let count = 0; count < Math.min(arities.get(path) ?? 0, 3); count++) {
        lists = [
          ...lists,
          ...lists
            .filter(({ length }) => length === count)
            .flatMap((list) => samples.map((sample) => [...list, sample])),
        ];
      }
      const target = functions.get(path);
      const lines = (target ? lists : []).map((list) => {
        const call = `${path}(${list.map(([text]) => text).join(", ")})`;
        try {
          return [call, shown(target?.(list.map(([, make]) => make())), 2)];
        } catch {
          return [call, "an error"];
        }
      });
      return JSON.stringify(lines);
    },
  };
  Object.defineProperty(root, "bridgeInside", { value: inside });
}
