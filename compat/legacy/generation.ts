import { oncePer } from "../../support/memoize";
import { detectHost, installationOf } from "../bundler/detect";
import { locate } from "../bundler/locate-file";
import { peek } from "./scope/scope";
import type { Compiler, Webpack } from "./shapes";

/** webpack 4 lacks only the idioms of 2 and 3; Rspack has webpack 5's shapes, but far fewer of them. */
export type Generation = "webpack4" | "webpack5" | "rspack";

export const generationOf = oncePer((compiler: Compiler): Generation => {
  const { name, major } = peek(() => detectHost(compiler));
  if (name === "rspack") return "rspack";
  return major >= 5 ? "webpack5" : "webpack4";
});

export const webpackOf = oncePer((compiler: Compiler): Webpack => {
  return peek(() => (compiler.webpack ?? require(installationOf(compiler) ?? "")) as Webpack);
});

const folderOf = oncePer(
  (compiler: Compiler) => generationOf(compiler) !== "rspack" && peek(() => installationOf(compiler)),
);

/** The exports of a file of the compiler's webpack, by its path under webpack 4's lib/. */
export function webpackFile<Exports>(compiler: Compiler, path: string): Exports | undefined {
  const folder = folderOf(compiler);
  const file = folder && locate(folder, path);
  return file ? (require(file) as Exports) : undefined;
}

export function rootOf(compiler: Compiler): Compiler {
  return compiler.parentCompilation ? rootOf(compiler.parentCompilation.compiler) : compiler;
}
