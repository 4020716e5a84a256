// The stats and errors that the callbacks are given.
import { messageOf } from "../../support/describe-value";
import type { Build, BuildStats } from "../define-plugin/types";

const describe = (problems: string[], noun: string): string =>
  `${problems.length} ${noun}${problems.length === 1 ? "" : "s"}:\n\n${problems.join("\n\n")}`;

/** Nothing when there are none, or the config hides them all. */
export function describeWarnings(stats: BuildStats, build: Build): string | undefined {
  const warnings = stats.hasWarnings() ? build.problems("warnings") : [];
  return warnings.length > 0 ? `failOnWarnings is set, and the build has ${describe(warnings, "warning")}` : undefined;
}

/** A MultiCompiler's own done handlers can add errors to a config that had already finished well. */
export function findLateErrors(stats: BuildStats, build: Build): Error | undefined {
  try {
    if (!stats.hasErrors()) return undefined;
  } catch {
    // The stats of a closed compiler may be out of reach, and then nothing can have been added to them.
    return undefined;
  }
  const errors = build.problems("errors");
  return Object.assign(new Error(`The build has ${describe(errors, "error")}`), { errors });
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
