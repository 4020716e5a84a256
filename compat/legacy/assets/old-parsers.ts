// webpack 4's runtime was ES5, and an old minifier may not be able to read webpack 5's.
import { messageOf } from "../../../support/describe-value";
import type { Scope } from "../scope/scope";
import { peek } from "../scope/scope";
import type { Compilation, Data } from "../shapes";

const ADVICE =
  "If that token is not in your own code, the plugin's parser is older than the syntax of webpack 5's runtime. " +
  'Ask for ES5, as in target: ["web", "es5"].';

/** Puts the plugin's name and the way out to the parse errors from `start` on. */
export function explainParseErrors(compilation: Compilation, scope: Scope, start: number): void {
  const errors: unknown[] = peek(() => compilation.errors);
  if (errors.length <= start || scope.knowsWebpack5) return;
  const environment = peek(() => compilation.options.output.environment) as Data | undefined;
  if (!environment?.arrowFunction && !environment?.optionalChaining) return;
  for (let index = start; index < errors.length; index++) {
    const error = errors[index];
    if (!messageOf(error).includes("Unexpected token")) continue;
    const message = `${scope.plugin}: ${messageOf(error)}\n${ADVICE}`;
    errors[index] = Object.assign(new Error(message), { cause: error });
  }
}
