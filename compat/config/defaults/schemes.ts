// To webpack 5 a request such as `lib:button` is a URL, and no alias or resolver plugin is asked about it.
import { TAP_NAME } from "../../bundler/listen";
import type { Callback, Hook } from "../../bundler/shapes";
import type { Build, Data } from "../shapes";

interface Factory {
  hooks: { factorize: Hook };
  getResolver(
    type: string,
    options?: Data,
  ): {
    resolve(info: unknown, folder: string, request: string, context: Data, callback: Callback<string | false>): void;
  };
}

interface ResolveData extends Data {
  context: string;
  request: string;
  resolveOptions?: Data;
}

/** The request's last part, after any loaders. One letter is a drive. */
const WITH_SCHEME = /(?<=^|!)(?!data:|file:)[a-z][a-z\d+-]+:[^!]*$/i;
/** After the externals, and before the resolver. */
const STAGE = 50;

export function resolveRequestsWithSchemes(build: Build): void {
  build.compiler.hooks.normalModuleFactory.tap(TAP_NAME, (factory: Factory) => {
    factory.hooks.factorize.tapAsync({ name: TAP_NAME, stage: STAGE }, (data: ResolveData, done: Callback) => {
      const match = data.request.includes(":") && !data.request.startsWith("data:") && WITH_SCHEME.exec(data.request);
      if (!match) return done();
      const { contextInfo, context, resolveOptions, fileDependencies, missingDependencies } = data;
      const resolver = factory.getResolver("normal", resolveOptions);
      resolver.resolve(contextInfo, context, match[0], { fileDependencies, missingDependencies }, (_error, file) => {
        if (file) build.reliedOn(match[0], "// Import it under a name without a colon.");
        if (file) data.request = data.request.slice(0, match.index) + file;
        done();
      });
    });
  });
}
