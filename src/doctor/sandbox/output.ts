// Sends a build's files to the mirror, wherever their names lead.
import { existsSync } from "fs";
import type * as Path from "path";
import { dirname, isAbsolute, join, resolve } from "path";
import type { Compilation } from "../../../compat";
import { alwaysWriting } from "../../../compat";
import type { Config } from "../config/shapes";
import { plan } from "../trial/journal";
import { protect } from "./file-system";
import { isMirrored, mirrorOf, originalOf } from "./mirror";
import { linkDependencies } from "./require-hooks";

export function redirectOutput(config: Config): void {
  const { path = resolve("dist") } = config.output ?? {};
  for (const file of [config.recordsPath, config.recordsOutputPath]) if (typeof file === "string") protectNew(file);
  // A path that webpack would refuse is left for it to refuse.
  if (typeof path !== "string" || !isAbsolute(path)) return;
  protect(path);
  linkDependencies(path);
  config.output = { ...config.output, path: mirrorOf(path), ...alwaysWriting(plan.project.webpack) };
}

/** An asset's name may lead out of the project, and a plugin may have chosen another output folder. */
export function protectAssets(compilation: Compilation): void {
  const { compiler, assets } = compilation;
  const paths = compilation as Compilation & { getPath(template: string, data: object): string };
  const folders = [compiler.outputPath, (compiler.options as Config).output?.path];
  for (const template of new Set(folders)) {
    if (typeof template !== "string") continue;
    const folder = template.includes("[") ? paths.getPath(template, {}) : template;
    protectNew(folder);
    // webpack 4 cuts a name at its query, and 5 at its fragment too.
    for (const name of Object.keys(assets).flatMap((each) => [each.split("?")[0], each.split(/[?#]/)[0]])) {
      protectNew(/^[a-z]:[\\/]/i.test(name) ? name : join(folder, name));
    }
  }
}

/** With the folders that would be made for it. */
function protectNew(given: string): void {
  let path = originalOf(resolve(given));
  while (path !== dirname(path) && !existsSync(dirname(path))) path = dirname(path);
  protect(path);
}

/** Plugins turn an absolute file name into an asset's name with `path.relative(outputPath, name)`. */
export function keepAssetNames(): void {
  const path = require("path") as typeof Path;
  const relative = path.relative.bind(path);
  path.relative = (from, to) =>
    relative(typeof to === "string" && isMirrored(from) && !isMirrored(resolve(to)) ? originalOf(from) : from, to);
}
