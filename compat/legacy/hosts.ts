import { detectHost, installationOf } from "../detect";
import { oncePer } from "../memoize";
import { peek } from "./core/scope";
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

export function rootOf(compiler: Compiler): Compiler {
  return compiler.parentCompilation ? rootOf(compiler.parentCompilation.compiler) : compiler;
}
