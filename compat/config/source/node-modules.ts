import { builtinModules } from "module";
import { isObject } from "../../../support/plain-data";
import { TAP_NAME } from "../../bundler/listen";
import { isForBrowsers } from "../helpers";
import type { Request, Resolved, Resolver } from "../resolver";
import { onResolver } from "../resolver";
import type { Behaviour, Build, Data } from "../shapes";
import { folderOfPolyfills, hideNodeOptions, POLYFILLED, polyfillFor, showNodeOptions } from "./polyfills";

export const nodeModules: Behaviour = {
  id: "node-modules",
  translate: (config) => hideNodeOptions(config, (key) => !["Buffer", "setImmediate"].includes(key)),
  beforePlugins: showNodeOptions,
  afterDefaults(build) {
    const { node } = build.options;
    if (isObject(node) && isForBrowsers(build.options))
      onResolver(build, "normal", (resolver) => addStep(resolver, node, build));
  },
};

/** After the aliases and a package's `browser` field, and before the search of node_modules. */
function addStep(resolver: Resolver, node: Data, build: Build): void {
  const usersOwn = resolver.options.fallback?.map(({ name }) => name) ?? [];
  const step = (request: Request, context: object, done: Resolved): void => {
    const name = request.request;
    const isSet = Object.keys(node).includes(name) && builtinModules.includes(name);
    const setting = isSet ? node[name] : undefined;
    if (!(setting ?? POLYFILLED.includes(name)) || usersOwn.includes(name)) return done();
    if (setting === "empty") {
      build.reliedOn(name, `resolve: { fallback: { ${name}: false } }`);
      return done(null, { ...request, path: false });
    }
    // Such as webpack's own hot update client, which brings `events`.
    const isDeclared = name in ((request.descriptionFileData?.dependencies ?? {}) as Data);
    if (isDeclared && !setting && !folderOfPolyfills(build)) return done();

    const file = polyfillFor(build, name, setting, `The module "${name}"`);
    if (typeof file !== "string") return done(file);
    const published = file.replace(/^.*[\\/]node_modules[\\/]/, "").replace(/\\/g, "/");
    build.reliedOn(name, `resolve: { fallback: { ${name}: require.resolve("${published}") } }`);
    resolver.doResolve(resolver.ensureHook("resolve"), { ...request, request: file }, null, context, done);
  };
  resolver.ensureHook("raw-module").tapAsync({ name: TAP_NAME, stage: -10 }, step);
}
