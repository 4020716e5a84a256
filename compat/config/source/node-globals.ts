import { isObject } from "../../../support/plain-data";
import { TAP_NAME } from "../../bundler/listen";
import { NODE_GLOBALS, provideLine } from "../../catalogue/options";
import type { Expression } from "../helpers";
import { isForBrowsers, onParser, setDefaults } from "../helpers";
import type { Behaviour, Build, Data } from "../shapes";
import { hideNodeOptions, polyfillFor, showNodeOptions } from "./polyfills";

type DependencyClass = new (...args: unknown[]) => object;

export const nodeGlobals: Behaviour = {
  id: "node-globals",
  translate: (config) => hideNodeOptions(config, (key) => NODE_GLOBALS.some(([, , , option]) => option === key)),
  beforePlugins(build) {
    showNodeOptions(build);
    const { node } = build.options;
    if (isObject(node)) setDefaults(node, { console: false, process: true, Buffer: true, setImmediate: true });
  },
  /** This late, so that the config's own DefinePlugin and ProvidePlugin come first. */
  afterDefaults(build) {
    const { node } = build.options;
    if (isObject(node) && isForBrowsers(build.options)) provideGlobals(build, node);
  },
};

function provideGlobals(build: Build, node: Data): void {
  // With nothing to provide, this only teaches webpack the dependency.
  new (build.load("ProvidePlugin"))({}).apply(build.compiler);
  const ProvidedDependency = build.load<DependencyClass>("ProvidedDependency");
  const WebpackError = build.load<ErrorConstructor>("WebpackError");
  const files = new Map<string, string | Error>();
  const told = new WeakSet<object>();

  onParser(build, (parser, parserOptions) => {
    if (parserOptions.node === false) return;
    const settings = { ...node, ...(parserOptions.node as Data) };
    for (const [name, source, exported, option] of NODE_GLOBALS.filter(([, , , key]) => settings[key])) {
      parser.hooks.expression.for(name).tap(TAP_NAME, (expression: Expression) => {
        const { module } = parser.state;
        const key = `${name} ${String(settings[option])}`;
        if (!files.has(key)) files.set(key, polyfillFor(build, source, settings[option], `The global "${name}"`));
        const file = files.get(key) as string | Error;
        if (file === module.resource) return undefined;
        const loc = parser.getLocation?.(expression) ?? expression.loc;
        build.reliedOn(name, provideLine([name, source, exported, option]));
        if (typeof file === "string") {
          module.addDependency(Object.assign(new ProvidedDependency(file, name, exported, expression.range), { loc }));
        } else if (!told.has(parser.state)) {
          told.add(parser.state);
          module.addError(Object.assign(new WebpackError(file.message), { module, loc }));
        }
        return true;
      });
    }
  });
}
