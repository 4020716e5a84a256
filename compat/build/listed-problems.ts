import { messageOf } from "../../support/describe-value";
import type { Compilation, Stats } from "../bundler/shapes";

type Kind = "errors" | "warnings";
type Listing = { [Name in Kind]?: unknown[] } & { children?: Listing[] };

/** From the stats and not the compilation, so that `ignoreWarnings` counts, and `stats.warningsFilter` before it. */
export function listedProblems(compilation: Compilation, kind: Kind): string[] {
  const { stats } = compilation.compiler.options as { stats?: { warningsFilter?: unknown } };
  const filter = kind === "warnings" && stats?.warningsFilter ? { warningsFilter: stats.warningsFilter } : {};
  const collect = (listing: Listing): string[] => [
    ...(listing[kind] ?? []).map(describeProblem),
    ...(listing.children ?? []).flatMap(collect),
  ];
  const all = (compilation as Compilation & { getStats(): Stats }).getStats();
  return [...new Set(collect(all.toJson({ all: false, [kind]: true, children: true, ...filter })))];
}

function describeProblem(problem: unknown): string {
  const { moduleName } = problem as { moduleName?: string };
  return moduleName ? `${moduleName}\n${messageOf(problem)}` : messageOf(problem);
}
