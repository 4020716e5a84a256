// webpack decides whether to emit on errors before `emit`, so an error from there would come too late to keep broken
// files off the disk. Not in watch mode, where plugins take it that what they once emitted was written.
import { TAP_NAME } from "../bundler/listen";
import type { AssetTable, Compilation, Compiler } from "../bundler/shapes";

export function mustSkipEmit(compilation: Compilation): boolean {
  const { options, watchMode } = compilation.compiler;
  const { noEmitOnErrors, emitOnErrors = !noEmitOnErrors } = options.optimization ?? {};
  return !emitOnErrors && !watchMode && compilation.errors.length > 0;
}

/** Returns a function to call as `emit` ends. The assets are back by `afterEmit`. */
export function skipEmitOnErrors(compiler: Compiler): (compilation: Compilation) => void {
  const skipped = new WeakMap<Compilation, AssetTable>();
  compiler.hooks?.afterEmit?.tap({ name: TAP_NAME, stage: -Infinity }, (compilation: Compilation) => {
    const assets = skipped.get(compilation);
    if (assets) compilation.assets = assets;
  });
  return (compilation) => {
    if (!mustSkipEmit(compilation)) return;
    skipped.set(compilation, compilation.assets);
    compilation.assets = {};
  };
}

/** `output.clean` would delete the last good build's files to make room for some that never come. */
export function spareOldFiles(compilation: Compilation): void {
  const { options, webpack } = compilation.compiler;
  if (!options.output?.clean) return;
  webpack?.CleanPlugin?.getCompilationHooks(compilation).keep.tap(
    TAP_NAME,
    () => mustSkipEmit(compilation) || undefined,
  );
}
