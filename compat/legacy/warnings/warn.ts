// What an old plugin did that has no effect on webpack 5. Each is a warning of the build, once, under its name.
import { oncePer } from "../../../support/memoize";
import { listen, TAP_NAME } from "../../bundler/listen";
import type { Stats } from "../../bundler/shapes";
import { rootOf } from "../generation";
import type { Scope } from "../scope/scope";
import type { Compiler } from "../shapes";

export type Code = "LEGACY_REPLACEMENT_MISSED" | "LEGACY_HOOK_NEVER_CALLED" | "LEGACY_METHOD_NEVER_CALLED";

export interface Suspicion {
  code: Code;
  api: string;
  /** Completes "SomePlugin: …". */
  problem: string;
  /** Completes "port that use to …". */
  replacement: string;
  /** For what only the end of the build can tell. It is then also asked after the other plugins' `done`. */
  isCleared?(): boolean;
  /** Whether a `done` handler may yet clear it. */
  waitsForDone?: boolean;
}

const pendingOf = oncePer<Compiler, Map<string, [Suspicion, Error]>>(() => new Map());

/** Gives a problem that shows only after a handler has returned the stack of the call that registered it. */
export function tracedTo(origin: Error | undefined, problem: Error): Error {
  return origin ? Object.assign(problem, { stack: origin.stack?.replace(/^.*/, () => String(problem)) }) : problem;
}

/** The warning's stack is that of `origin`, or of this call. */
export function warn(scope: Scope, suspicion: Suspicion, origin?: Error): void {
  const { code, api, problem, replacement } = suspicion;
  const compiler = scope.compilers[0] as Compiler | undefined;
  const message = `${scope.plugin}: ${problem} Use a release of the plugin for webpack 5, or port that use to ${replacement}.`;
  const pending = compiler && pendingOf(rootOf(compiler));
  if (!pending || pending.has(message)) return;
  const warning = Object.assign(new Error(message), { code, plugin: scope.plugin, api, replacement, hideStack: true });
  pending.set(message, [suspicion, tracedTo(origin, warning)]);
}

export function reportWarnings(root: Compiler): void {
  const pending = pendingOf(root);
  const report = (isLast: boolean) => (stats: Stats) => {
    // A build that failed may not have got as far as what was waited for.
    const hasFailed = pending.size > 0 && stats.hasErrors();
    for (const [message, [suspicion, warning]] of pending) {
      if (suspicion.waitsForDone && !isLast) continue;
      pending.delete(message);
      if (!suspicion.isCleared || !(hasFailed || suspicion.isCleared())) stats.compilation.warnings.push(warning);
    }
  };
  // The first is in time for plugins that print the build's problems.
  listen(root, "done", report(false), { name: TAP_NAME, stage: -Infinity });
  listen(root, "done", report(true), { name: TAP_NAME, stage: Number.MAX_SAFE_INTEGER });
}
