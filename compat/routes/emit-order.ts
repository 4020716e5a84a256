import { listen, TAP_NAME, withCallback } from "../bundler/listen";
import type { Compilation, Compiler, Handler, Hook, Tap } from "../bundler/shapes";

type Step = (compilation: Compilation) => Promise<void>;

export interface Steps {
  first: Step;
  /** `handler` is the one that has just run. */
  between(compilation: Compilation, handler: Handler): Promise<void>;
  last: Step;
}

/**
 * Old plugins make pages, copies and compressed files in `emit`, in the order of `plugins`. Running first, after each
 * other handler, and last is what lets a page be transformed before the next plugin reads it. The handlers are put in
 * order at the compilation's event `when`. Those from `closingStage` on stay behind `last`.
 */
export function surroundEmitHandlers(compiler: Compiler, when: string, steps: Steps, closingStage?: number): void {
  const own = new WeakSet<Handler>();
  const mark = (fn: Handler): Handler => (own.add(fn), fn);
  const after = (handler: Handler) => (compilation: Compilation) => steps.between(compilation, handler);

  const orderTaps = (hook: Hook): void => {
    // With its neighbour's stage, so that a tap made later still finds its place.
    const tap = (step: Step, stage?: number): Tap => ({ name: TAP_NAME, type: "promise", fn: mark(step), stage });
    const isClosing = ({ stage = 0 }: Tap): boolean => closingStage !== undefined && stage >= closingStage;
    const others = hook.taps.filter(({ fn }) => !own.has(fn));
    const open = others.filter((other) => !isClosing(other));
    hook.taps = [
      tap(steps.first, -Infinity),
      ...open.flatMap((other) => [other, tap(after(other.fn), other.stage)]),
      tap(steps.last, Number.MAX_SAFE_INTEGER),
      ...others.filter(isClosing),
    ];
    hook._resetCompilation?.();
  };
  const orderCallbacks = (handlers: Handler[]): Handler[] => {
    const callback = (step: Step): Handler => mark(withCallback(step));
    const others = handlers.filter((handler) => !own.has(handler));
    return [callback(steps.first), ...others.flatMap((other) => [other, callback(after(other))]), callback(steps.last)];
  };
  const order = (): void => {
    if (compiler.hooks?.emit) orderTaps(compiler.hooks.emit);
    else if (compiler._plugins) compiler._plugins.emit = orderCallbacks(compiler._plugins.emit ?? []);
  };

  // Anew for each build, since plugins also add handlers while one runs.
  listen(compiler, "thisCompilation", (compilation: Compilation) => listen(compilation, when, order));
}
