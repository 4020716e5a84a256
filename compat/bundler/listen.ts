// One way to hear an event: through `hooks` where there are hooks, through webpack 3's `plugin()` where not.
import type { Callback, Handler, Tapable, TapOptions } from "./shapes";

export const TAP_NAME = "webpack-plugin-bridge";

const dashed = (hook: string): string => hook.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export function listen(target: Tapable, hook: string, fn: Handler, options: TapOptions = { name: TAP_NAME }): void {
  if (target.hooks) target.hooks[hook]?.tap(options, fn);
  else target.plugin?.(dashed(hook), fn);
}

/** Also as the next build compiles, since one that is invalidated midway has no `done`. */
export function listenAfterBuild(compiler: Tapable, fn: () => void): void {
  for (const hook of ["done", "compile"]) listen(compiler, hook, () => fn());
}

/** For an event with one argument, which the bundler waits for. */
export function listenAsync<Argument>(
  target: Tapable,
  hook: string,
  fn: (argument: Argument) => Promise<unknown>,
  options: TapOptions = { name: TAP_NAME },
): void {
  if (target.hooks) target.hooks[hook]?.tapPromise(options, fn);
  else target.plugin?.(dashed(hook), withCallback(fn));
}

export function withCallback<Argument>(
  fn: (argument: Argument) => Promise<unknown>,
): (argument: Argument, callback: Callback) => void {
  return (argument, callback) => {
    // Leaves the promise chain first, or a throw from the next handler would become an unhandled rejection.
    fn(argument).then(
      (result) => process.nextTick(callback, null, result),
      (error: unknown) => process.nextTick(callback, error),
    );
  };
}
