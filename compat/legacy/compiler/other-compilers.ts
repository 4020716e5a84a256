// An old plugin or build script may make or start another compiler. That one is not its own, and runs in no scope.
import { oncePer } from "../../../support/memoize";
import { listen, TAP_NAME } from "../../bundler/listen";
import { generationOf, webpackFile, webpackOf } from "../generation";
import { callerScope } from "../scope/caller";
import { fit, leaving, ownerOf } from "../scope/fit";
import { currentScope, stepOutside } from "../scope/scope";
import type { Compiler, PluginPrototype } from "../shapes";

const fitted = new WeakSet<object>();

/** Call from outside any scope. */
export function keepOtherCompilersOutside(compiler: Compiler): void {
  const prototype = ownerOf(compiler, "run");
  if (!prototype || fitted.has(prototype)) return;
  fitted.add(prototype);
  fit(prototype, leaving("run watch runAsChild compile"));

  const environment = classOf(compiler, "node/NodeEnvironmentPlugin");
  if (environment) leaveWhileCreating(environment.prototype);
  const watching = classOf(compiler, "Watching");
  if (watching) fit(watching.prototype, leaving("invalidate resume close"));
}

type Class = { prototype: PluginPrototype };

/** webpack 5.0 and 4 do not export all of them. */
function classOf(compiler: Compiler, path: string): Class | undefined {
  if (generationOf(compiler) !== "rspack") return webpackFile(compiler, path);
  return path.split("/").reduce<unknown>((at, name) => Reflect.get(Object(at), name), webpackOf(compiler)) as Class;
}

/** `webpack()` applies this plugin before the config's, and nothing else tells that it has been called. */
const leaveWhileCreating = oncePer((prototype: PluginPrototype) => {
  const { apply } = prototype;
  prototype.apply = function (compiler) {
    if (currentScope() && !callerScope()) {
      const comeBack = stepOutside();
      const lastHook = compiler.hooks.initialize ? "initialize" : "afterResolvers";
      listen(compiler, lastHook, comeBack, { name: TAP_NAME, stage: Infinity });
    }
    apply.call(this, compiler);
  };
});
