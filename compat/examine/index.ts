// Finds what makes a good build a broken site on webpack 5. On webpack 4 the findings are a forecast.
import type { InstalledWebpack } from "../bundler/installed";
import { TAP_NAME } from "../bundler/listen";
import { checkDefaultMinifier } from "./default-minifier";
import { checkNodeGlobals } from "./node-globals";
import { checkNodeModules } from "./node-modules";
import { checkOldBrowsers } from "./old-browsers";
import { checkPageScripts } from "./page-scripts";
import type { BundleFault, Compiler, Examined } from "./shapes";

export { missingNodeModule } from "./node-modules";

/** Call before the config's plugins are applied. `given` is the config without webpack's defaults. */
export function checkBundle(
  compiler: object,
  webpack: InstalledWebpack,
  given: Examined["given"],
  report: (fault: BundleFault) => void,
): void {
  const examined: Examined = { compiler: compiler as Compiler, webpack, given, report };
  const ofThisWebpack = webpack.hasOldApi ? [checkNodeModules] : [checkPageScripts, checkDefaultMinifier];
  examined.compiler.hooks.afterEnvironment.tap(TAP_NAME, () => {
    for (const check of [checkNodeGlobals, checkOldBrowsers, ...ofThisWebpack]) check(examined);
  });
}
