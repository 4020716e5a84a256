// A project may have this package twice, as when a toolchain brings its own. Both would fit the same classes of
// webpack, each for scopes that the other cannot see. So the copy that is used first does the work for all.

/** Other releases call these, so a change to one needs a new name. */
export interface LegacyLayer {
  legacy(plugins: unknown): unknown;
  legacyCompiler(compiler: object): unknown;
  requireLegacy(id: string, from: unknown): unknown;
}

const FIRST_COPY = Symbol.for("webpack-plugin-bridge.legacy");
const shared = globalThis as { [FIRST_COPY]?: { layer: LegacyLayer; isLoaded(): boolean } };

/** A test runner that empties the module cache loads webpack afresh too. */
const isLoaded = (): boolean => require.cache?.[__filename] === module;

export function firstCopy(layer: LegacyLayer): LegacyLayer {
  if (!shared[FIRST_COPY]?.isLoaded()) shared[FIRST_COPY] = { layer, isLoaded };
  return shared[FIRST_COPY].layer;
}
