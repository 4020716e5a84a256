import { relative } from "path";
import { isObject } from "../../../support/plain-data";
import { TAP_NAME } from "../../bundler/listen";
import { platformOf, setDefaults } from "../helpers";
import type { Request, Resolver } from "../resolver";
import { onResolver } from "../resolver";
import type { Behaviour, Build, Data } from "../shapes";
import { resolveRequestsWithSchemes } from "./schemes";

const MAIN_FIELDS = { browser: ["browser", "module", "main"], other: ["module", "main"] };

export const resolving: Behaviour = {
  id: "resolving",
  beforePlugins({ options }) {
    const { resolve, resolveLoader } = options;
    const isBrowser = ["web", "webworker", "electron-renderer"].includes(platformOf(options));
    setDefaults(resolve, {
      modules: ["node_modules"],
      extensions: [".wasm", ".mjs", ".js", ".json"],
      mainFields: [...MAIN_FIELDS[isBrowser ? "browser" : "other"]],
      aliasFields: isBrowser ? ["browser"] : [],
      preferAbsolute: !(resolve.roots as unknown[] | undefined)?.length,
      exportsFields: [],
      importsFields: [],
    });
    setDefaults(resolveLoader, { extensions: [".js", ".json"], exportsFields: [] });
  },
  afterDefaults(build) {
    const { module } = build.options;
    const mainFields = MAIN_FIELDS[(build.options.resolve.aliasFields as unknown[])?.length ? "browser" : "other"];
    if (!(build.given.module as Data | undefined)?.defaultRules) {
      module.defaultRules = (module.defaultRules as Data[]).flatMap((rule) => {
        const isFor = (name: string): boolean => rule.test instanceof RegExp && rule.test.test(name);
        if (rule.descriptionData || isFor("a.cjs")) return [];
        // A strict module could not import a package's `module`, which was not strict.
        return isFor("a.mjs")
          ? { ...rule, resolve: { mainFields: mainFields.filter((field) => field !== "module") } }
          : rule;
      });
    }
    addModuleExtensions(build, "normal", build.given.resolve);
    addModuleExtensions(build, "loader", build.given.resolveLoader);
    resolveRequestsWithSchemes(build);
    noteIgnoredFields(build);
  },
};

/** With `moduleExtensions: ["-loader"]`, "babel" finds babel-loader. */
function addModuleExtensions(build: Build, type: string, given: unknown): void {
  const { moduleExtensions = [], enforceModuleExtension } = (given ?? {}) as { moduleExtensions?: string[] } & Data;
  if (moduleExtensions.length === 0) return;
  onResolver(build, type, (resolver: Resolver) => {
    resolver
      .ensureHook("raw-module")
      .tapAsync(
        { name: TAP_NAME, stage: -5 },
        (request: Request, context: object, done: (...results: unknown[]) => void) => {
          const attempt = ([ending, ...rest]: string[]): void => {
            if (ending === undefined) return enforceModuleExtension ? done(null, null) : done();
            const extended = request.request.replace(/^(@[^/]+\/)?[^/]+/, (name) => name + ending);
            resolver.doResolve(
              resolver.ensureHook("extended-module"),
              { ...request, request: extended },
              null,
              context,
              (error, result) => (error || result ? done(error, result) : attempt(rest)),
            );
          };
          if (request.hasModuleExtension) done();
          else attempt(moduleExtensions);
        },
      );
    resolver
      .ensureHook("extended-module")
      .tapAsync(TAP_NAME, (request: Request, context: object, done: () => void) =>
        resolver.doResolve(
          resolver.ensureHook("raw-module"),
          { ...request, hasModuleExtension: true },
          null,
          context,
          done,
        ),
      );
  });
}

function noteIgnoredFields(build: Build): void {
  onResolver(build, "normal", (resolver) => {
    resolver.hooks.result.tap(TAP_NAME, ({ descriptionFileData: manifest, descriptionFileRoot: folder }: Request) => {
      if (!isObject(manifest)) return;
      const name =
        typeof manifest.name === "string" ? manifest.name : relative(process.cwd(), String(folder)) || "the project";
      if (manifest.exports) build.reliedOn(`exports in ${name}`, "resolve: { exportsFields: [] }");
      if (manifest.type === "module") {
        build.reliedOn(
          `type in ${name}`,
          'module: { rules: [{ test: /\\.js$/, type: "javascript/auto", resolve: { fullySpecified: false } }] }',
        );
      }
    });
  });
}
