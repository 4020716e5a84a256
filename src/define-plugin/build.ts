import type { Compilation, PageInputs } from "../../compat";
import { blame, chunksOf, listedProblems, templatesOf, wasWritten, watchPath } from "../../compat";
import { describeValue } from "../../support/describe-value";
import { expectType } from "./expect";
import type { Build } from "./types";

const always = (): boolean => true;

/** With `page`, what the handler watches and reports is also put down to that page. */
export function createBuild(plugin: string, compilation: Compilation, watch: boolean, page?: PageInputs): Build {
  const report = (kind: "errors" | "warnings", problem: string | Error): void => {
    compilation[kind].push(blame(plugin, problem));
    // Served from a cache, the page would keep its fault and lose the message.
    page?.staleChecks.push(always);
  };
  return {
    compilation,
    watch,
    get hash() {
      return compilation.hash ?? undefined;
    },
    get written() {
      return wasWritten(compilation);
    },
    chunks: () => chunksOf(compilation),
    templates: () => templatesOf(compilation),
    watchPath(path) {
      expectType(path, "string", "The path to watch");
      const absolute = watchPath(compilation, path);
      page?.paths.add(absolute);
    },
    problems(kind) {
      if (kind === "errors" || kind === "warnings") return listedProblems(compilation, kind);
      throw new TypeError(`build.problems() takes "errors" or "warnings", but got ${describeValue(kind)}.`);
    },
    warn: (problem) => report("warnings", problem),
    error: (problem) => report("errors", problem),
  };
}
