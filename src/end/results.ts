// The stats and errors that the callbacks are given.
import { messageOf } from "../../compat/describe-value";
import type { BuildStats } from "../define-plugin/types";

interface Problems {
  warnings?: unknown[];
  children?: Problems[];
}

/** From the stats and not the compilation, so that `ignoreWarnings` counts. */
export function describeWarnings(stats: BuildStats): string {
  const collect = ({ warnings = [], children = [] }: Problems): string[] => [
    ...warnings.map(describeWarning),
    ...children.flatMap(collect),
  ];
  const warnings = [...new Set(collect(stats.toJson({ all: false, warnings: true, children: true })))];
  const count = warnings.length === 1 ? "1 warning" : `${warnings.length} warnings`;
  return `failOnWarnings is set, and the build has ${count}:\n\n${warnings.join("\n\n")}`;
}

function describeWarning(warning: unknown): string {
  const { moduleName } = warning as { moduleName?: string };
  return moduleName ? `${moduleName}\n${messageOf(warning)}` : messageOf(warning);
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
