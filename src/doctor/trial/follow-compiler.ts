// The doctor's own taps on a compiler.
import type { Compilation, Compiler } from "../../../compat";
import { assetPathHookOf } from "../../../compat";
import type { LoadedModule } from "../attribution/loaders";
import { noteLoadersOf, noteModuleIsBuilt } from "../attribution/loaders";
import { noteEmit } from "../sandbox/child-processes";
import { protectAssets } from "../sandbox/output";
import { importThroughMirror } from "../sandbox/require-hooks";
import { spyOnCompiler } from "../spies";
import { spyOnBridgedUses } from "../spies/bridged-uses";
import type { AssetPathHook } from "../spies/placeholders";
import { followTemplates } from "../spies/placeholders";
import { followErrors } from "./build-errors";
import { isBridged, plan } from "./journal";

const FIRST = { name: "doctor", stage: -Infinity };
const LAST = { name: "doctor", stage: Infinity };

export function followCompiler(compiler: Compiler): void {
  if (isBridged()) spyOnBridgedUses(compiler);
  else spyOnCompiler(compiler);
  // With errors webpack would skip `emit`, and with it most of what plugins do.
  compiler.hooks?.shouldEmit?.tap(FIRST, ({ errors }: Compilation) => (errors.length > 0 ? true : undefined));
  for (const handler of [noteEmit, importThroughMirror]) compiler.hooks?.emit?.tap(FIRST, handler);
  compiler.hooks?.emit?.tap(LAST, protectAssets);
  compiler.hooks?.compilation?.tap(FIRST, (compilation: Compilation) => {
    const { hooks = {} } = compilation;
    hooks.buildModule?.tap(LAST, (module: LoadedModule) => noteLoadersOf(module));
    for (const hook of [hooks.succeedModule, hooks.failedModule]) hook?.tap(FIRST, noteModuleIsBuilt);
    // For a command, old placeholders are among the behaviours that it relies on.
    if (!plan.command) followTemplates(assetPathHookOf(compilation) as AssetPathHook | undefined);
    followErrors(compilation);
  });
}
