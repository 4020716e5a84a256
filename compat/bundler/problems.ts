import { messageOf } from "../../support/describe-value";
import type { Compilation } from "./shapes";

/** An error that starts with a plugin's name and keeps the original as its `cause`. */
export function blame(plugin: string, problem: unknown, context = ""): Error {
  const message = messageOf(problem);
  const isNamed = !context && message.startsWith(`${plugin}:`);
  const error = new Error(isNamed ? message : `${plugin}: ${context}${message}`);
  if (typeof problem === "string") return Object.assign(error, { stack: `Error: ${error.message}` });
  const frames = (problem as Error | null | undefined)?.stack?.match(/\n\s+at .*/g)?.join("") ?? "";
  return Object.assign(error, { cause: problem, stack: `Error: ${error.message}${frames}` });
}

/** The errors or warnings of a compilation and of its children. */
export function problemsOf(compilation: Compilation, kind: "errors" | "warnings"): (Error | string)[] {
  return [...compilation[kind], ...compilation.children.flatMap((child) => problemsOf(child, kind))];
}
