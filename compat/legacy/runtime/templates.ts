// mainTemplate, chunkTemplate and moduleTemplates. What webpack 5 has under those names mostly warns or throws.
import { oncePer } from "../../../support/memoize";
import { listen } from "../../bundler/listen";
import type { Tapable } from "../../bundler/shapes";
import { toNewPath } from "../compilation/paths";
import { adoptListeners } from "../events/custom-events";
import { hooksMember } from "../events/hooks-view";
import { tapableMembers } from "../events/tapable";
import { generationOf, webpackOf } from "../generation";
import { oldOptionsOf } from "../options/options";
import type { Members } from "../scope/fit";
import { fit, method, property } from "../scope/fit";
import { withRefusals } from "../scope/refuse";
import type { Fn } from "../scope/scope";
import { bindScope } from "../scope/scope";
import type { Compilation, Data } from "../shapes";
import type { TemplateKind } from "./template-hooks";

const loadHooks = (): typeof import("./template-hooks") =>
  require("./template-hooks") as typeof import("./template-hooks");

const REQUIRE = "__webpack_require__";

function membersOf(kind: TemplateKind, compilation: Compilation): Members<Tapable> {
  const { compiler } = compilation;
  const text = (name: "indent" | "prefix" | "asString"): Members<Tapable> => ({
    [name]: method(
      () =>
        (...args: unknown[]) =>
          webpackOf(compiler).Template[name](...args),
    ),
  });
  const assetPath = (path: unknown, data: Data = {}): string => compilation.getAssetPath(toNewPath(path, data), data);
  const shared: Members<Tapable> = {
    ...tapableMembers({ owner: kind }),
    ...text("indent"),
    ...text("prefix"),
    ...text("asString"),
    hooks: hooksMember(kind, (_template, name, scope) =>
      generationOf(compiler) === "rspack" ? undefined : loadHooks().restoreTemplateHook(kind, name, compilation, scope),
    ),
    outputOptions: property(() => oldOptionsOf(compiler).section("output")),
    runtimeTemplate: property(() => compilation.runtimeTemplate),
  };
  if (kind !== "mainTemplate") return shared;
  return {
    ...shared,
    requireFn: property(() => REQUIRE),
    getAssetPath: method((_template, scope) => (path: unknown, data: Data = {}) => {
      // Plugins have it call `renderCurrentHashCode`.
      const hashWithLength = data.hashWithLength && bindScope(scope, data.hashWithLength as Fn);
      return assetPath(path, { ...data, hashWithLength });
    }),
    getAssetPathWithInfo: method(() => (path: unknown, data: Data = {}) => {
      return compilation.getAssetPathWithInfo(toNewPath(path, data), data);
    }),
    getPublicPath: method(() => (data?: Data) => {
      const { publicPath } = compilation.options.output;
      return assetPath(publicPath === "auto" ? "" : (publicPath ?? ""), data);
    }),
    // Whether a runtime chunk's name may hold its own hash, which it always may now.
    useChunkHash: method(() => () => true),
    renderCurrentHashCode: method(() => (hash: string, length?: number) => JSON.stringify(hash.slice(0, length))),
  };
}

const templatesOf = oncePer((compilation: Compilation) => {
  const create = (kind: TemplateKind, real: object | undefined): Tapable => {
    // Plugins go by the name of its class.
    const base = Object.defineProperty({}, "constructor", { value: real?.constructor ?? Object });
    const fields = { hooks: Object.freeze({}), ...(kind === "moduleTemplate" && { type: "javascript" }) };
    const template = Object.assign(Object.create(base) as object, fields);
    const restored = membersOf(kind, compilation);
    fit<Tapable>(template, withRefusals(kind, restored));
    return template;
  };
  return {
    main: create("mainTemplate", compilation.mainTemplate),
    chunk: create("chunkTemplate", compilation.chunkTemplate),
    module: create("moduleTemplate", compilation.moduleTemplates?.javascript),
  };
});

const moduleTemplateOf = (compilation: Compilation): Tapable => templatesOf(compilation).module;

export const TEMPLATE_MEMBERS: Members<Compilation> = {
  mainTemplate: property((compilation) => templatesOf(compilation).main),
  chunkTemplate: property((compilation) => templatesOf(compilation).chunk),
  moduleTemplate: property(moduleTemplateOf),
  moduleTemplates: property((compilation) => ({ javascript: moduleTemplateOf(compilation) })),
};

/** On webpack 4 the templates are whole, and lack only a `plugin()` that does not warn. */
export function fitWebpack4Templates(compilation: Compilation): void {
  const { mainTemplate, chunkTemplate, moduleTemplates = {} } = compilation;
  const hotUpdate = Reflect.get(compilation, "hotUpdateChunkTemplate") as Tapable;
  const templates: [TemplateKind, Tapable | undefined][] = [
    ["mainTemplate", mainTemplate],
    ["chunkTemplate", chunkTemplate],
    ["chunkTemplate", hotUpdate],
    ...Object.values(moduleTemplates).map((template): [TemplateKind, Tapable] => ["moduleTemplate", template]),
  ];
  for (const [kind, template] of templates) {
    const { indent, prefix, asString } = membersOf(kind, compilation);
    if (!template) continue;
    fit(template, { ...tapableMembers({ owner: kind }), indent, prefix, asString });
    // Some of their hooks are added by plugins that run after those of the config.
    listen(compilation, "seal", () => adoptListeners(template));
  }
  fit(compilation, { moduleTemplate: property(() => moduleTemplates.javascript) });
}
