// Which of `run`'s behaviours a project on webpack 4 will rely on. Each condition is that of the behaviour itself, put
// to webpack 4's objects; a test compares the two.
import { join } from "path";
import { copyOf } from "../../support/plain-data";
import type { InstalledWebpack } from "../bundler/installed";
import { TAP_NAME } from "../bundler/listen";
import type { Hook } from "../bundler/shapes";
import { EXTERNALS_FIX, NODE_GLOBALS, provideLine } from "../catalogue/options";
import { pathTemplateFor } from "../catalogue/placeholders";
import { noteReliance } from "../config/reliance";
import type { Data } from "../config/shapes";
import { translateConfig } from "../config/translate";
import { isForBrowsers, onBundledModules, onParser } from "./helpers";
import type { Compilation, Compiler, Examined } from "./shapes";

interface Defaulter {
  process: (this: Defaulter, given: Data) => object;
}

type Resolver = { hooks: Record<string, Hook> };
type Resolved = { descriptionFileData?: { name?: string; exports?: unknown; type?: string } };

const FIRST = { name: TAP_NAME, stage: -1 };
const OLD_SYNTAX = { "System.import": "system", "require.include": "requireInclude", "require.config": "requireJs" };
const givenConfigs = new WeakMap<object, Data>();

/** Call once webpack is loaded. webpack 4 fills in its defaults before it makes a compiler. */
export function keepGivenConfigs(webpack: InstalledWebpack): void {
  if (!webpack.hasOldApi) return;
  const { prototype } = require(join(webpack.folder, "lib/WebpackOptionsDefaulter")) as { prototype: Defaulter };
  const { process: fillIn } = prototype;
  prototype.process = function (given) {
    // Some of the defaults go into the user's own objects.
    const written = givenConfigs.get(given) ?? copyOf(given);
    const options = fillIn.call(this, given);
    givenConfigs.set(options, written);
    return options;
  };
}

export const givenConfigOf = (compiler: object): Data => givenConfigs.get((compiler as Compiler).options) ?? {};

/** Reports through `onReliance`. Call before the config's plugins are applied. */
export function forecastReliances(compiler: object, webpack: InstalledWebpack): void {
  const given = givenConfigOf(compiler);
  const examined: Examined = { compiler: compiler as Compiler, webpack, given, report: () => undefined };
  // The translation says what it had to change.
  translateConfig(given, { folder: webpack.folder, isOn: () => true, apply: () => undefined, asOldCode: (fn) => fn });
  fromOptions(examined);
  // After the config's own DefinePlugin and ProvidePlugin, and before webpack's plugins.
  examined.compiler.hooks.afterEnvironment.tap(TAP_NAME, () => fromSource(examined));
  examined.compiler.hooks.emit.tap(FIRST, (compilation: Compilation) => fromOutput(examined, compilation));
}

function fromOptions({ compiler: { options }, given }: Examined): void {
  const { output, optimization, target } = options;
  const { minimizer, nodeEnv } = (given.optimization ?? {}) as Data;
  if (typeof target === "string") noteReliance("es5-runtime", "the runtime", `target: ["${target}", "es5"]`);
  if (optimization.minimize && !minimizer) noteReliance("terser", "optimization.minimizer");
  if (given.mode === "none" && nodeEnv === undefined) noteReliance("node-env", "process.env.NODE_ENV");
  if ([given.externals].flat(Infinity).some((each) => typeof each === "function" && each.length >= 3)) {
    noteReliance("externals", "externals", EXTERNALS_FIX);
  }
  if (output.library && /^commonjs(2|-module)$/.test(String(output.libraryTarget))) {
    noteReliance("library", "output.library", `library: { type: "${String(output.libraryTarget)}" }`);
  }
}

function fromSource(examined: Examined): void {
  const { compiler, given } = examined;
  onParser(examined, ({ hooks }) => {
    for (const [call, option] of Object.entries(OLD_SYNTAX)) {
      const fix = `module: { parser: { javascript: { ${option}: true } } }`;
      hooks.call.for(call).tap(FIRST, () => noteReliance("old-syntax", call, fix));
    }
    const { node } = compiler.options;
    for (const global of NODE_GLOBALS.filter(([, , , option]) => node && node[option] && isForBrowsers(examined))) {
      hooks.expression.for(global[0]).tap(TAP_NAME, () => noteReliance("node-globals", global[0], provideLine(global)));
    }
    for (const name of isForBrowsers(examined) || given.node === false ? [] : ["__dirname", "__filename"]) {
      if ((given.node as Data | undefined)?.[name] !== undefined) continue;
      hooks.expression.for(name).tap(FIRST, () => noteReliance("node-paths", name, `node: { ${name}: "mock" }`));
    }
  });
  onBundledModules(examined, (modules) => {
    const requests = modules.flatMap(({ reasons = [] }) => reasons.map(({ dependency }) => dependency?.request));
    for (const [name, setting] of Object.entries((given.node || {}) as Data)) {
      if (setting !== "empty" || !requests.includes(name)) continue;
      noteReliance("node-modules", name, `resolve: { fallback: { ${name}: false } }`);
    }
    const imports = modules.flatMap(({ type, reasons = [] }) => (type === "json" ? reasons : []));
    if (imports.some(({ dependency }) => dependency?._id && dependency._id !== "default")) {
      noteReliance("json-imports", "named imports from JSON");
    }
  });
  compiler.hooks.compilation.tap(TAP_NAME, ({ mainTemplate }: { mainTemplate: Resolver }) => {
    mainTemplate.hooks.assetPath.tap(FIRST, (template: unknown, data: Data) => {
      const renewed = typeof template === "string" ? pathTemplateFor(template, data) : template;
      const isWebpacks = /hot-update|\.wasm|^"/.test(String(template));
      if (renewed !== template && !isWebpacks) noteReliance("placeholders", String(template), JSON.stringify(renewed));
    });
  });
  compiler.resolverFactory.hooks.resolver.for("normal").tap(TAP_NAME, ({ hooks }: Resolver) => {
    hooks.result.tap(TAP_NAME, ({ descriptionFileData: manifest }: Resolved) => {
      if (!manifest?.exports) return;
      noteReliance("resolving", `exports in ${manifest.name ?? "the project"}`, "resolve: { exportsFields: [] }");
    });
  });
}

function fromOutput(examined: Examined, compilation: Compilation): void {
  const { output } = examined.compiler.options;
  const written = (examined.given.output ?? {}) as Data;
  const [chunks, modules] = [[...compilation.chunks], [...compilation.modules]];
  const withoutRuntime = chunks.filter((chunk) => !chunk.hasRuntime());
  const hasOtherFiles = Object.keys(compilation.assets).some((name) => !/\.(js|css|html|map)($|\?)/.test(name));

  if (written.publicPath === undefined && (hasOtherFiles || chunks.some((chunk) => !chunk.canBeInitial()))) {
    noteReliance("public-path", "output.publicPath");
  }
  if (withoutRuntime.length > 0 && isForBrowsers(examined) && !written.jsonpFunction) {
    const fix = `output: { chunkLoadingGlobal: ${JSON.stringify(output.jsonpFunction)} }`;
    noteReliance("global-names", "the chunks' global", fix);
  }
  if (output.filename !== output.chunkFilename && withoutRuntime.some((chunk) => chunk.canBeInitial())) {
    noteReliance("chunk-filenames", "output.chunkFilename");
  }
  if (chunks.some(({ name }) => !name)) noteReliance("ids", "the numbers in chunks' file names");
  if (chunks.some(({ chunkReason }) => chunkReason?.startsWith("split chunk"))) {
    noteReliance("split-chunks", "the chunks that are split off");
  }
  if (modules.some(({ resource = "" }) => /\.(css|html)($|\?)/.test(resource))) {
    noteReliance("module-types", "style sheets and pages", "experiments: { css: false, html: false }");
  }
}
