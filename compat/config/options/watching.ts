import { types } from "util";
import { setDefaults } from "../helpers";
import type { Behaviour, Data, Fn } from "../shapes";

interface Watchable {
  watch: (options: Data | undefined, handler: Fn) => unknown;
}

export const watching: Behaviour = {
  id: "watching",
  beforePlugins(build) {
    const { options, given } = build;
    setDefaults(options.watchOptions as Data, { ignored: (given.watchOptions as Data | undefined)?.ignored });
    // webpack 5 goes by a package's version, and would miss an edit.
    setDefaults(options.snapshot as Data, { managedPaths: [] });

    const compiler = build.compiler as unknown as Watchable;
    const { watch } = compiler;
    compiler.watch = (watchOptions, handler) => {
      const ignored = renewIgnored(watchOptions?.ignored, build.folder);
      return watch.call(
        compiler,
        ignored === watchOptions?.ignored ? watchOptions : { ...watchOptions, ignored },
        handler,
      );
    };
  },
};

/** It was anything that anymatch takes. */
function renewIgnored(ignored: unknown, webpackFolder: string): unknown {
  const matchers = [ignored].flat().filter(Boolean).map(withoutState);
  if (matchers.length === 0) return undefined;
  if (types.isRegExp(ignored)) return matchers[0];
  if (matchers.every((matcher) => typeof matcher === "string")) return ignored;
  const tests = matchers.map((matcher): ((path: string) => unknown) => {
    if (typeof matcher === "function") return matcher as Fn;
    if (types.isRegExp(matcher)) return (path) => matcher.test(path);
    const Watchpack = require(require.resolve("watchpack", { paths: [webpackFolder] })) as new (options: Data) => {
      watcherOptions: { ignored: RegExp | ((path: string) => boolean) };
    };
    const glob = new Watchpack({ ignored: matcher }).watcherOptions.ignored;
    return typeof glob === "function" ? glob : (path) => glob.test(path);
  });
  return (path: string) => tests.some((test) => test(path));
}

/** A global pattern fails every other test, and watchpack 2 takes a file that it half ignores for a deleted one. */
const withoutState = (matcher: unknown): unknown =>
  types.isRegExp(matcher) && matcher.global ? new RegExp(matcher.source, matcher.flags.replace("g", "")) : matcher;
