// The stats and errors that the callbacks are given.
import { messageOf } from "../../compat/describe-value";
import type { BuildStats, StatsJson } from "../define-plugin/types";

/** From the stats and not the compilation, so that `ignoreWarnings` counts. */
function listProblems(
  stats: BuildStats,
  kind: "errors" | "warnings",
  options?: object,
): { problems: string[]; text: string } {
  const collect = (json: StatsJson): string[] => [
    ...(json[kind] ?? []).map(describeProblem),
    ...(json.children ?? []).flatMap(collect),
  ];
  const problems = [...new Set(collect(stats.toJson({ all: false, [kind]: true, children: true, ...options })))];
  const noun = problems.length === 1 ? kind.slice(0, -1) : kind;
  return { problems, text: `${problems.length} ${noun}:\n\n${problems.join("\n\n")}` };
}

function describeProblem(problem: unknown): string {
  const { moduleName } = problem as { moduleName?: string };
  return moduleName ? `${moduleName}\n${messageOf(problem)}` : messageOf(problem);
}

/** Nothing when all are hidden, which before `ignoreWarnings` took `stats.warningsFilter`. */
export function describeWarnings(stats: BuildStats): string | undefined {
  if (!stats.hasWarnings()) return undefined;
  const { options } = stats.compilation as { options?: { stats?: { warningsFilter?: unknown } } };
  const warningsFilter = options?.stats?.warningsFilter;
  const { problems, text } = listProblems(stats, "warnings", warningsFilter ? { warningsFilter } : undefined);
  return problems.length > 0 ? `failOnWarnings is set, and the build has ${text}` : undefined;
}

/** A MultiCompiler's own done handlers can add errors to a config that had already finished well. */
export function findLateErrors(stats: BuildStats): Error | undefined {
  try {
    if (!stats.hasErrors()) return undefined;
  } catch {
    // The stats of a closed compiler may be out of reach, and then nothing can have been added to them.
    return undefined;
  }
  const { problems, text } = listProblems(stats, "errors");
  return Object.assign(new Error(`The build has ${text}`), { errors: problems });
}

export function combineErrors(failures: Error[]): Error {
  if (failures.length === 1) return failures[0];
  const errors = failures.flatMap((failure) => (failure as { errors?: unknown[] }).errors ?? failure);
  const message = `${failures.length} configs have failed.\n\n${failures.map(messageOf).join("\n\n")}`;
  return Object.assign(new Error(message), { errors });
}

/** Shaped like webpack's MultiStats, whose class a plugin cannot get at before webpack 5. */
export function combineStats(stats: BuildStats[], last: BuildStats): BuildStats & { stats: BuildStats[] } {
  const hash = (): string => stats.map((each) => each.hash).join("");
  return {
    stats,
    compilation: last.compilation,
    get hash() {
      return hash();
    },
    // Only good builds are combined. The stats of one that was not rebuilt may still list an earlier failed deploy.
    hasErrors: () => false,
    hasWarnings: () => stats.some((each) => each.hasWarnings()),
    toJson(options) {
      const children = stats.map((each) => each.toJson(options));
      return { hash: hash(), errors: [], warnings: children.flatMap(({ warnings }) => warnings ?? []), children };
    },
    toString: (options) => stats.map((each) => each.toString(options)).join("\n\n"),
  };
}
