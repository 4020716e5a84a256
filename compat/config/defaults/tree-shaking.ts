import { TAP_NAME } from "../../bundler/listen";
import { dependenciesOf, isProduction, onCompilation, setDefaults } from "../helpers";
import type { Request } from "../resolver";
import { onResolver } from "../resolver";
import type { Behaviour, Build, Dependency, Module } from "../shapes";

/** Every way to reach a module but an `import` statement. */
const TAKES_ALL_EXPORTS = /^(cjs (full )?require|require\.resolve|import\(\).*|context element)$/;

export const treeShaking: Behaviour = {
  id: "tree-shaking",
  afterPlugins(build) {
    const { options } = build;
    const { optimization } = options;
    const production = isProduction(options);
    // Plugins of that time also take a file's name to be final before it is minified.
    setDefaults(optimization, {
      sideEffects: production,
      usedExports: production,
      innerGraph: false,
      inlineExports: false,
      realContentHash: false,
    });
    if (optimization.sideEffects === true) optimization.sideEffects = "flag";
    if (optimization.usedExports === true) optimization.usedExports = "global";
    if (!optimization.sideEffects) noteIgnoredFlags(build);
    keepRequiredModulesWhole(build);
  },
  afterDefaults({ options: { optimization } }) {
    // Releases that do not concatenate CommonJS modules take the object for `true`.
    if (optimization.concatenateModules === true) optimization.concatenateModules = { commonjs: false };
  },
};

/** webpack 5 guesses which exports such a use reads, and skips a `require()` whose result is not used. */
function keepRequiredModulesWhole(build: Build): void {
  const bareRequires = new WeakSet<Dependency>();
  onCompilation(build, ({ hooks, moduleGraph }) => {
    hooks.succeedModule.tap(TAP_NAME, (module: Module) => {
      for (const dependency of dependenciesOf(module) as (Dependency & { referencedExports?: unknown[] | null })[]) {
        if (dependency.type !== "cjs require" || dependency.referencedExports?.length !== 0) continue;
        dependency.referencedExports = null;
        bareRequires.add(dependency);
      }
    });
    hooks.dependencyReferencedExports.tap(TAP_NAME, (referenced: unknown[], dependency: Dependency) => {
      const module = TAKES_ALL_EXPORTS.test(dependency.type) && moduleGraph.getModule(dependency);
      if (!module || module.type === "json") return referenced;
      if (bareRequires.has(dependency) && module.factoryMeta?.sideEffectFree) {
        build.reliedOn(
          "require() of a module that is flagged as free of side effects",
          "// Mend the sideEffects flag.",
        );
      }
      return [[]];
    });
  });
}

/** Only a flag that is wrong makes webpack 5 drop code that does something. */
function noteIgnoredFlags(build: Build): void {
  onResolver(build, "normal", (resolver) => {
    resolver.hooks.result.tap(TAP_NAME, ({ descriptionFileData: manifest }: Request) => {
      if (manifest?.sideEffects === undefined || manifest.sideEffects === true) return;
      build.reliedOn("sideEffects in package.json", "optimization: { sideEffects: false } // outside production");
    });
  });
}
