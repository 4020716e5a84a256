// Putting a finished build's problems into words.
import { isAbsolute, relative } from "path";
import { messageOf } from "../../support/describe-value";
import { TAP_NAME } from "../bundler/listen";
import { problemsOf } from "../bundler/problems";
import type { Compilation, Compiler, Stats } from "../bundler/shapes";
import { isQueued } from "./schedule";

type Logger = Pick<Console, "error" | "warn">;

const loggerOf = (compiler: Compiler & { getInfrastructureLogger?(name: string): Logger }): Logger =>
  compiler.getInfrastructureLogger?.(TAP_NAME) ?? console;

const hasDevServer = ({ hooks }: Compiler): boolean =>
  hooks?.invalid?.taps.some(({ name }) => /dev-?middleware/i.test(name)) ?? false;

/** One error that lists a compilation's errors, and has them as `errors`. */
export function summarize(compilation: Compilation): Error {
  const errors = problemsOf(compilation, "errors");
  const count = errors.length === 1 ? "1 error" : `${errors.length} errors`;
  const list = errors.map((error) => `${placeOf(error, compilation.compiler.context)}${messageOf(error)}`);
  return Object.assign(new Error(`The build has ${count}:\n\n${list.join("\n\n")}`), { errors });
}

interface Placed {
  module?: { resource?: unknown } | null;
  file?: unknown;
  moduleIdentifier?: string;
}

/** A parse error's message does not name its file. */
function placeOf(problem: unknown, context: string): string {
  const { module, file, moduleIdentifier } = (problem ?? {}) as Placed;
  // An early Rspack 1 gives only the identifier, which ends in the file.
  const place =
    module?.resource ??
    file ??
    moduleIdentifier
      ?.split(/[!|]/)
      .filter((part) => isAbsolute(part))
      .pop();
  if (typeof place !== "string" || place === "") return "";
  return `${isAbsolute(place) ? relative(context, place) : place}: `;
}

/**
 * A dev server prints the stats from its own `done` handler and never again, so nobody would see what is added after
 * that. Resolves to a function that prints the problems added since this call.
 */
export async function watchForUnseenProblems(compilation: Compilation): Promise<() => void> {
  const { compiler } = compilation;
  if (!hasDevServer(compiler)) return () => undefined;
  // It prints a tick later, and must have done so, or a problem would be printed twice.
  await new Promise(setImmediate);
  const [errors, warnings] = [compilation.errors.length, compilation.warnings.length];
  return () => {
    const logger = loggerOf(compiler);
    for (const warning of [...compilation.warnings].slice(warnings)) logger.warn(messageOf(warning));
    for (const error of [...compilation.errors].slice(errors)) logger.error(messageOf(error));
  };
}

/**
 * A MultiCompiler drops the stats of a config that changes again before all have finished. The returned function, to
 * be called as the next build starts, prints the error if nobody has looked at them.
 */
export function watchForReaders(stats: Stats, error: Error): (() => void) | undefined {
  const { compiler } = stats.compilation;
  if (!isQueued(compiler) || hasDevServer(compiler)) return undefined;
  let isRead = false;
  const methods = stats as unknown as Record<string, (...args: unknown[]) => unknown>;
  for (const name of ["hasErrors", "toJson", "toString"]) {
    const read = methods[name].bind(stats);
    methods[name] = (...args) => {
      isRead = true;
      return read(...args);
    };
  }
  return () => {
    if (!isRead) loggerOf(compiler).error(messageOf(error));
  };
}
