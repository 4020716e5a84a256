// An old plugin that edits the finished bundle may be after text of webpack 4's runtime.
import { generationOf } from "../generation";
import { compilationsOf } from "../graph/compilations";
import type { Scope } from "../scope/scope";
import { currentScope, isForWebpack4 } from "../scope/scope";
import type { Search } from "./text-searches";
import { expectMatch, namesRuntime, overhearingSearches, REPLACING } from "./text-searches";

/** Shorter text is a name, and not a file. */
const SHORTEST_FILE = 20;

export const isGivenOutput = (event = ""): boolean =>
  /^(emit|afterEmit|done|\w+Assets|render|renderWithEntry|modules)$/.test(event);

/** Runs the synchronous part of such a handler. */
export function watchingOutputEdits<Result>(scope: Scope, work: () => Result): Result {
  const [compilation] = compilationsOf(scope);
  if (!compilation || !isForWebpack4(scope) || generationOf(compilation.compiler) === "webpack4") return work();
  const check = (search: Search): void => {
    // After its callback the handler may still be on the stack, under other plugins.
    if (currentScope() === scope && search.text.length >= SHORTEST_FILE && namesRuntime(search))
      expectMatch(search, "the bundle", scope, compilation);
  };
  return overhearingSearches(REPLACING, check, work);
}
