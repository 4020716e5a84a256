// Putting a finished build's problems into words.
import { isAbsolute, relative } from "path";
import { messageOf } from "../describe-value";
import { TAP_NAME } from "../listen";
import { problemsOf } from "../problems";
import type { Compilation, Compiler } from "../shapes";

type Logger = Pick<Console, "error" | "warn">;

/** One error that lists a compilation's errors, and has them as `errors`. */
export function summarize(compilation: Compilation): Error {
  const errors = problemsOf(compilation, "errors");
  const count = errors.length === 1 ? "1 error" : `${errors.length} errors`;
  const list = errors.map((error) => `${placeOf(error, compilation.compiler.context)}${messageOf(error)}`);
  return Object.assign(new Error(`The build has ${count}:\n\n${list.join("\n\n")}`), { errors });
}

/** A parse error's message does not name its file. */
function placeOf(problem: unknown, context: string): string {
  const { module, file } = (problem ?? {}) as { module?: { resource?: unknown } | null; file?: unknown };
  const place = module?.resource ?? file;
  if (typeof place !== "string" || place === "") return "";
  return `${isAbsolute(place) ? relative(context, place) : place}: `;
}

/**
 * A dev server prints the stats from its own `done` handler and never again, so nobody would see what is added after
 * that. Resolves to a function that prints the problems added since this call.
 */
export async function watchForUnseenProblems(compilation: Compilation): Promise<() => void> {
  const compiler: Compiler & { getInfrastructureLogger?(name: string): Logger } = compilation.compiler;
  if (!compiler.hooks?.invalid?.taps.some(({ name }) => /dev-?middleware/i.test(name))) return () => undefined;
  // It prints a tick later, and must have done so, or a problem would be printed twice.
  await new Promise(setImmediate);
  const [errors, warnings] = [compilation.errors.length, compilation.warnings.length];
  return () => {
    const logger = compiler.getInfrastructureLogger?.(TAP_NAME) ?? console;
    for (const warning of [...compilation.warnings].slice(warnings)) logger.warn(messageOf(warning));
    for (const error of [...compilation.errors].slice(errors)) logger.error(messageOf(error));
  };
}
