// The minifier of webpack 5.114.1 drops `x = …` before `null === x || void 0 === x`, which code that Closure Compiler
// made is full of. It gets `x === null` right, so minifying both spellings shows whether a module is affected.
import { join } from "path";
import { TAP_NAME } from "../bundler/listen";
import { codeOf, onBundledModules, placeOf } from "./helpers";
import type { Examined, Module } from "./shapes";

type Minify = (
  input: Record<string, string>,
  map: undefined,
  options: object,
  extract: boolean,
) => Promise<{ code?: string }>;

const NULL_TEST = /\bnull\s*([!=]==)\s*([\w$]+)(?=\s*(?:\|\||&&)\s*(?:void 0|undefined)\s*[!=]==\s*\2(?![\w$]))/g;
const STATEMENT_LENGTH = 400;

export function checkDefaultMinifier(examined: Examined): void {
  const { compiler, webpack } = examined;
  let bundled: Module[] = [];
  onBundledModules(examined, (modules) => (bundled = modules));
  compiler.hooks.emit.tapPromise(TAP_NAME, async () => {
    const { minimize, minimizeOptions } = compiler.options.optimization;
    // webpack loads it only for a config that uses it.
    const minify = require.cache[join(webpack.folder, "lib/javascript/jsMinify.js")]?.exports as Minify | undefined;
    if (!minimize || minimizeOptions?.javascript === false || !minify) return;
    for (const module of bundled) {
      const code = codeOf(module);
      const test = testAfterAssignment(code);
      if (!test || !(await isMiscompiled(code, minify))) continue;
      return examined.report({
        id: "terser",
        api: "the default minifier",
        message: `The minifier of webpack ${webpack.version} drops the assignment before "${test}". The build succeeds, and the code is wrong.`,
        replacement: "terser-webpack-plugin, as on webpack 4",
        fix: 'optimization: { minimizer: [new (require("terser-webpack-plugin"))()] }',
        ...placeOf(module, new RegExp(test.replace(/\$/g, "\\$"))),
      });
    }
  });
}

function testAfterAssignment(code: string): string | undefined {
  return [...code.matchAll(NULL_TEST)].find(({ 2: name, index = 0 }) => {
    const assignment = String.raw`(?<![\w$.])${name.replace(/\$/g, "\\$")}\s*=[^=][^;]*[;,]\s*(if|return)?[\s(]*$`;
    return new RegExp(assignment).test(code.slice(Math.max(0, index - STATEMENT_LENGTH), index));
  })?.[0];
}

async function isMiscompiled(code: string, minify: Minify): Promise<boolean> {
  const sizeOf = async (text: string): Promise<number> =>
    (await minify({ "module.js": text }, undefined, { compress: { passes: 2 }, mangle: false }, false)).code?.length ??
    0;
  try {
    // Nothing but a loss makes this spelling the shorter one.
    return (await sizeOf(code)) < (await sizeOf(code.replace(NULL_TEST, "$2$1null")));
  } catch {
    return false;
  }
}
