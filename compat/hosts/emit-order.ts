import { listen, TAP_NAME, withCallback } from "../listen";
import type { Compilation, Compiler, Handler, Tap } from "../shapes";

type Step = (compilation: Compilation) => Promise<void>;

interface Steps {
  first: Step;
  between: Step;
  last: Step;
}

/**
 * Before webpack 5, pages, copies and compressed files are all made in `emit`, in the order of `plugins`. Running
 * first, after each other handler, and last is what lets a page be transformed before the next plugin reads it.
 */
export function surroundEmitHandlers(compiler: Compiler, steps: Steps): void {
  const asTaps = interleaver(steps, (fn): Tap => ({ name: TAP_NAME, type: "promise", fn }));
  const asCallbacks = interleaver(steps, (fn): Handler => withCallback(fn));

  // Anew for each build, since plugins also add handlers while one runs.
  listen(compiler, "thisCompilation", (compilation: Compilation) => {
    listen(compilation, "afterOptimizeAssets", () => {
      const hook = compiler.hooks?.emit;
      if (hook) {
        hook.taps = asTaps(hook.taps);
        hook._resetCompilation();
      } else if (compiler._plugins) {
        compiler._plugins.emit = asCallbacks(compiler._plugins.emit ?? []);
      }
    });
  });
}

function interleaver<Entry>(steps: Steps, toEntry: (step: Step) => Entry): (entries: Entry[]) => Entry[] {
  const [first, between, last] = [steps.first, steps.between, steps.last].map(toEntry);
  return (entries) => {
    const others = entries.filter((entry) => entry !== first && entry !== between && entry !== last);
    return [first, ...others.flatMap((entry) => [entry, between]), last];
  };
}
