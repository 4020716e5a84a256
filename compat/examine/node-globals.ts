// Code for browsers that uses `process` or `Buffer`, which webpack 4 supplied and webpack 5 leaves undefined.
import { TAP_NAME } from "../bundler/listen";
import { NODE_GLOBALS, provideLine } from "../catalogue/options";
import { codeOf, isForBrowsers, onBundledModules, onParser, placeOf } from "./helpers";
import type { BundleFault, Examined, Module } from "./shapes";

interface Expression {
  range: [number, number];
}

/** Every browser has a console. */
const GLOBALS = NODE_GLOBALS.filter(([name]) => name !== "console");
const GLOBAL_OBJECT = String.raw`\b(?:window|self|global|globalThis)\s*\.\s*`;

/** Call after the config's plugins, whose DefinePlugin and ProvidePlugin must be asked first. */
export function checkNodeGlobals(examined: Examined): void {
  const { compiler, webpack } = examined;
  const uses = new WeakMap<Module, Map<string, Expression>>();
  // webpack 4's own handler comes next, and ends the hook.
  const tapOptions = { name: TAP_NAME, stage: webpack.hasOldApi ? 0 : 1000 };

  onParser(examined, (parser, parserOptions) => {
    const { node, output } = compiler.options;
    const isForNode = /^commonjs/.test(String(output.library?.type ?? output.libraryTarget));
    if (!isForBrowsers(examined) || isForNode || node === false || parserOptions?.node === false) return;
    for (const [name] of GLOBALS.filter(([, , , option]) => node?.[option] !== false)) {
      parser.hooks.expression.for(name).tap(tapOptions, (expression: Expression) => {
        const { module } = parser.state;
        if (!module || parser.scope.inTry) return;
        const found = uses.get(module) ?? new Map<string, Expression>();
        if (!found.has(name)) uses.set(module, found.set(name, expression));
      });
    }
  });

  onBundledModules(examined, (modules) => {
    for (const global of GLOBALS) {
      const [name] = global;
      const isGuarded = new RegExp(
        String.raw`\btypeof[\s(]+(?:${GLOBAL_OBJECT})?${name}\b(?!\s*\.)|${GLOBAL_OBJECT}${name}\b`,
      );
      const users = modules.filter((module) => uses.get(module)?.has(name) && !isGuarded.test(codeOf(module)));
      const isSupplied = new RegExp(String.raw`${GLOBAL_OBJECT}${name}\s*=[^=]`);
      if (users.length === 0 || modules.some((module) => isSupplied.test(codeOf(module)))) continue;
      // The project's own code is the likeliest to run.
      const [user] = [...users.filter(({ resource }) => !resource?.includes("node_modules")), ...users];
      const line = codeOf(user).slice(0, uses.get(user)?.get(name)?.range[0]).split("\n").length;
      examined.report({
        ...faultOf(name, users.length),
        fix: provideLine(global),
        ...placeOf(user, new RegExp(String.raw`\b${name}\b`), line),
      });
    }
  });
}

function faultOf(name: string, count: number): BundleFault {
  const others = count > 1 ? ` ${count - 1} more ${count === 2 ? "module uses" : "modules use"} it.` : "";
  const published = { process: "process", Buffer: "buffer" }[name] ?? "timers-browserify";
  return {
    id: "node-globals",
    api: name,
    message: `webpack 5 does not supply it. The build succeeds, and the page throws when this line runs.${others}`,
    replacement: `ProvidePlugin with the package ${published}${name === "process" ? ", or DefinePlugin for process.env" : ""}`,
  };
}
