// An installed webpack, as an old plugin expects to import it.
import { dirname, join } from "path";
import { locate } from "../../bundler/locate-file";
import { LOST_FILES, OLD_EXPORTS } from "../../catalogue/files";
import type { Fn } from "../scope/scope";
import { noteServedClass } from "../warnings/replaced-methods";
import type { ServedWebpack } from "./shapes";

type Exports = Record<string | symbol, unknown>;

const installations = new Map<string, Installation>();

export class Installation implements ServedWebpack {
  private readonly isWebpack5: boolean;
  private readonly standIns = new Map<string, unknown>();
  private readonly exportsByUser = new Map<string, unknown>();

  private constructor(
    readonly folder: string,
    private readonly version: string,
  ) {
    this.isWebpack5 = parseInt(version, 10) >= 5;
  }

  static at(manifest: string): Installation {
    if (!installations.has(manifest)) {
      installations.set(
        manifest,
        new Installation(dirname(manifest), (require(manifest) as { version: string }).version),
      );
    }
    return installations.get(manifest) as Installation;
  }

  resolve(request: string): string | undefined {
    const path = libPathOf(request);
    if (path !== undefined) return locate(this.folder, path);
    return require.resolve(join(this.folder, request.slice("webpack".length)));
  }

  load(request: string, user: string): unknown {
    const path = libPathOf(request);
    if (request === "webpack" || path === "webpack") return this.exportsFor(user);
    const { ONLY_WHERE_ABSENT, STAND_INS } = require("./stand-ins") as typeof import("./stand-ins");
    const standIn =
      path !== undefined && this.isWebpack5 && Object.keys(STAND_INS).includes(path) ? STAND_INS[path] : undefined;
    if (standIn && path && !(ONLY_WHERE_ABSENT.includes(path) && this.resolve(request))) {
      if (!this.standIns.has(path))
        this.standIns.set(
          path,
          standIn((name) => this.load5(name, user) as never),
        );
      return this.standIns.get(path);
    }
    const file = this.resolve(request);
    if (!file) throw this.refusal(user, request, path ?? "");
    const exported = require(file) as unknown;
    if (this.isWebpack5) noteServedClass(exported, user);
    if (this.isWebpack5) (require("./graph-classes") as typeof import("./graph-classes")).fitIfModuleClass(exported);
    return exported;
  }

  private load5(name: string, user: string): unknown {
    const file = locate(this.folder, name);
    if (!file) throw this.refusal(user, `webpack/lib/${name}`, name);
    return require(file);
  }

  private refusal(user: string, api: string, path: string): Error {
    const replacement = LOST_FILES.get(path) ?? "what webpack exports today";
    const message =
      `${user}: it uses ${api}, which requireLegacy() cannot restore on webpack ${this.version}. ` +
      `Use a release of the plugin for webpack ${parseInt(this.version, 10)}, or port that use to ${replacement}.`;
    // The code lets a plugin that tries several paths go on to the next.
    return Object.assign(new Error(message), { code: "MODULE_NOT_FOUND" });
  }

  private exportsFor(user: string): unknown {
    if (!this.exportsByUser.has(user))
      this.exportsByUser.set(user, this.withOldExports(require(this.folder) as Exports, "", user));
    return this.exportsByUser.get(user);
  }

  private withOldExports(real: Exports, namespace: string, user: string): Exports {
    const old = OLD_EXPORTS[namespace];
    const read = (key: string | symbol): unknown => {
      if (typeof key !== "string") return real[key];
      if (!namespace && key && Object.keys(OLD_EXPORTS).includes(key))
        return this.withOldExports((real[key] ?? {}) as Exports, key, user);
      const isServed =
        old.includes(key) && (this.isWebpack5 || !(key in real) || LOST_FILES.has(`${namespace}/${key}`));
      return isServed ? this.oldExport(namespace ? `${namespace}/${key}` : key, user) : real[key];
    };
    // Over a blank, since webpack's exports are frozen.
    const blank = typeof real === "function" ? (...args: unknown[]): unknown => this.call(real, args) : {};
    return new Proxy(blank, {
      get: (_blank, key) =>
        (Object.keys(blank).includes(key as string) ? Reflect.get(blank, key) : read(key)) as unknown,
      has: (_blank, key) => key in real || old.includes(key as string),
      ownKeys: () => [...new Set([...Object.keys(real), ...Reflect.ownKeys(blank)])],
      getOwnPropertyDescriptor: (_blank, key) =>
        Reflect.getOwnPropertyDescriptor(blank, key) ??
        (key in real ? { get: () => read(key), enumerable: true, configurable: true } : undefined),
    });
  }

  private call(webpack: Fn, args: unknown[]): unknown {
    const { callWebpack } = require("../compiler/own-compilers") as typeof import("../compiler/own-compilers");
    return callWebpack(webpack, this.isWebpack5 ? this.folder : undefined, args);
  }

  /** A lost class fails when it is used and not when it is read, which a plugin may do only for `instanceof`. */
  private oldExport(path: string, user: string): unknown {
    if (!LOST_FILES.has(path)) return this.load(`webpack/lib/${path}`, user);
    const refuse = (): Error => this.refusal(user, `webpack.${path.replace("/", ".")}`, path);
    return function LostClass(): never {
      throw refuse();
    };
  }
}

function libPathOf(request: string): string | undefined {
  return /^webpack\/lib\/(.+?)(\.js)?$/.exec(request)?.[1];
}
