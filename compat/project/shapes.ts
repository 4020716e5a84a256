/** Node's CommonJS loader. */
export interface ModuleLoader {
  _load: (request: string, parent: NodeModule | null | undefined, ...rest: unknown[]) => unknown;
  _resolveFilename: (request: string, parent: NodeModule | null | undefined) => string;
}

export interface InstalledWebpack {
  folder: string;
  version: string;
}

/** The package that a file belongs to. */
export interface Asker {
  name: string;
  /** Whether it is to be answered as webpack 4 would, version and all. */
  expectsWebpack4: boolean;
}

/** The variable that `run --cache` sets. */
export const USE_CACHE = "WEBPACK_PLUGIN_BRIDGE_RUN_CACHE";
