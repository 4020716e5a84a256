// The resolver's steps that enhanced-resolve 5 dropped, or gave another job under the same name.
import { camelCase } from "../events/custom-events";
import { amended } from "../scope/overlay";
import type { Scope } from "../scope/scope";
import { isForWebpack4, peek } from "../scope/scope";
import type { CallableHook, Interceptor, Resolver } from "../shapes";

export const hasOldSteps = (resolver: Resolver): boolean => peek(() => Boolean(resolver.hooks.newResolve));

/** Today's name for a step, which may have a `before` or `after` in front. */
export function stepName(name: string, scope: Scope): string {
  const [, place, step] = /^(before(?=[A-Z])|after(?=[A-Z]))?(.*)$/.exec(camelCase(name)) ?? [];
  const withPlace = (current: string): string => (place ? `${place}-${current}` : current);
  if (/^[nN]ewResolve$/.test(step)) return withPlace("resolve");
  // It was given a package's name to look for. Now it is given each folder that may hold the package.
  return /^[mM]odule$/.test(step) && isForWebpack4(scope) ? withPlace("raw-module") : name;
}

/** Links were followed in the `file` step, where a plugin intercepts that tap to keep them. */
export function withSymlinkTap(file: CallableHook, resolver: Resolver): CallableHook {
  const intercept = (interceptor: Interceptor): void => {
    file.intercept?.(interceptor);
    peek(() => resolver.hooks.existingFile).intercept?.({
      register: (tap) => (tap.name === "SymlinkPlugin" ? interceptor.register?.(tap) : tap),
    });
  };
  return amended(file, { intercept: () => intercept });
}
