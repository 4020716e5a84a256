// An old plugin may extend one of webpack's own.
import { namesOf } from "../../bundler/plugins-in-use";
import type { Hook } from "../../bundler/shapes";
import { peek } from "../scope/scope";
import type { Compiler } from "../shapes";

/**
 * webpack 4 checked a plugin's options in its constructor, after which a subclass was free to put its own in
 * `this.options`. Today's base classes check that field as late as `hooks.validate`, and would refuse them.
 * Call before `apply`, and the returned function after it.
 */
export function skipLateValidation(plugin: object, compiler: Compiler): () => void {
  const validate = peek(() => compiler.hooks.validate as Hook | undefined);
  const before = new Set(validate?.taps);
  const [, ...bases] = namesOf(plugin);
  return () => {
    const kept = validate?.taps.filter((tap) => before.has(tap) || !bases.includes(tap.name)) ?? [];
    if (!validate || kept.length === validate.taps.length) return;
    validate.taps.splice(0, Infinity, ...kept);
    validate._resetCompilation?.();
  };
}
