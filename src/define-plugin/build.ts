import { wasWritten } from "../../compat/finish";
import { chunksOf } from "../../compat/graph";
import type { PageInputs } from "../../compat/html/page-cache";
import { blame } from "../../compat/problems";
import type { Compilation } from "../../compat/shapes";
import { watchPath } from "../../compat/watch-paths";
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
    watchPath(path) {
      expectType(path, "string", "The path to watch");
      const absolute = watchPath(compilation, path);
      page?.paths.add(absolute);
    },
    warn: (problem) => report("warnings", problem),
    error: (problem) => report("errors", problem),
  };
}
