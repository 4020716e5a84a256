import type { BuildStart, ChunkInfo, Host, Output, Stage, TemplateInfo } from "../../compat";

type Awaitable<Value> = Value | PromiseLike<Value>;

/** What goes into `plugins`, on every bundler. */
export interface Plugin {
  apply(compiler: object): void;
}

/** A plugin class. The constructor's argument may be left out when every option is optional. */
export type PluginClass<Options> = new (
  ...options: Record<never, never> extends Options ? [options?: Options] : [options: Options]
) => Plugin;

/** The fields that all bundlers agree on. Your own webpack's `Stats` type has the others. */
export interface StatsJson {
  hash?: string | null;
  time?: number;
  assets?: { name: string; size: number }[];
  errors?: unknown[];
  warnings?: unknown[];
  children?: StatsJson[];
}

/** The bundler's own stats object, as far as all bundlers agree on it. */
export interface BuildStats {
  readonly hash?: string | null;
  readonly compilation: object;
  hasErrors(): boolean;
  hasWarnings(): boolean;
  toJson(options?: unknown): StatsJson;
  toString(options?: unknown): string;
}

/** The files that a build is about to write, by their names relative to `output.path`. */
export interface Assets {
  /** In a repeated `transform` call, only the assets that this handler has not been given yet. */
  names(): string[];
  has(name: string): boolean;
  /** A copy of the content. */
  read(name: string): Buffer;
  /** The content without a copy, which is faster for many or large assets. Do not change it. */
  view(name: string): Buffer;
  /** The content as UTF-8 text. */
  text(name: string): string;
  /** In bytes. */
  size(name: string): number;
  /** The absolute path of the file that the asset was copied or loaded from, if its maker says so. */
  sourceFile(name: string): string | undefined;
  /**
   * Adds or replaces an asset. A replaced script or stylesheet no longer matches its source map.
   * The parts of an array are joined only when the asset is read.
   */
  write(name: string, content: string | Uint8Array | readonly Uint8Array[]): void;
  /** Removes an asset and its source map. An unknown name is ignored. */
  remove(name: string): void;
  /** Removes this build's hot update, so that a dev server's client finds none and reloads the page. */
  removeHotUpdate(): void;
  /** Renames an asset and its source map. Code that refers to the old name is not rewritten. */
  rename(from: string, to: string): void;
  /** Adds text at the start, and keeps the source map true. */
  prepend(name: string, text: string): void;
  /** Adds text at the end, and keeps the source map true. */
  append(name: string, text: string): void;
  /**
   * Replaces every occurrence of a string, or the matches of a regular expression, and keeps the source map true.
   * `$&` and its kin in the replacement are plain text; use a function to get at the match and its groups.
   */
  replace(name: string, search: string | RegExp, replacement: string | Replacer): void;
}

/** Gets the matched text, then the groups. */
export type Replacer = (match: string, ...groups: string[]) => string;

/** The build that a handler runs in. */
export interface Build {
  /** The bundler's own compilation, as the way out. */
  readonly compilation: object;
  readonly hash: string | undefined;
  /** Whether the compiler is watching. */
  readonly watch: boolean;
  /** In `onDone`, whether the files were written. A plugin can prevent that through the `shouldEmit` hook. */
  readonly written: boolean;
  chunks(): ChunkInfo[];
  /** The page templates that loaders ran on in this build. One that an HTML plugin has cached is not among them. */
  templates(): TemplateInfo[];
  /** Rebuilds when this file or folder changes, or when it appears. Relative paths start at the context. */
  watchPath(path: string): void;
  /** The messages of the errors or warnings so far, child compilers' included, without those that the config hides. */
  problems(kind: "errors" | "warnings"): string[];
  /** Adds a warning under the plugin's name. */
  warn(problem: string | Error): void;
  /** Adds an error under the plugin's name. The build goes on, and ends as failed. */
  error(problem: string | Error): void;
}

/** A page of an HTML plugin, after its template has run and before tags are injected and it is minified. */
export interface Page {
  /** The output name, in which a placeholder such as `[contenthash]` is not filled in yet. */
  readonly name: string;
  readonly html: string;
  /**
   * In watch mode an unchanged page comes from the HTML plugin's cache, without a call to the handler. It is made
   * again when a path that the handler gave to `build.watchPath` changes, or when `isStale` says so before a rebuild.
   */
  refreshWhen(isStale: () => boolean | Promise<boolean>): void;
}

/** What a plugin is written against. Each compiler that the plugin is applied to gets its own. */
export interface PluginApi<RawCompiler = object> {
  readonly host: Host;
  /** The bundler's own compiler, as the way out. */
  readonly compiler: RawCompiler;
  /** The absolute path that the config's relative paths start at. */
  readonly context: string;
  /** The config's `name`, which tells several configs apart. */
  readonly configName: string | undefined;
  /** Whether the compiler is watching: from the start of its first watch build until the watcher is closed. */
  readonly watching: boolean;
  /**
   * Whether a build is due and not yet compiling: the first one, a rebuild after a change, or one that follows from a
   * build of `peers`, which are this plugin's APIs on the other configs.
   */
  isBuildDue(peers?: readonly PluginApi<unknown>[]): boolean;
  /** Call it during set-up. The function it returns gives, in a done handler, the whole output as written. */
  trackOutput(): () => Output;
  /** As each build starts; in a watch rebuild, with the files that changed. */
  onStart(handler: (start: BuildStart) => unknown): void;
  /**
   * Makes each build's hash depend on a text, which is asked for after the `onStart` handlers. A dev server tells
   * its clients of a build only when the hash has changed. An empty text leaves the hash as it is.
   */
  addToHash(getText: () => string): void;
  /** Works on the assets. `transform` is called again for assets that are added later. */
  onAssets(stage: Stage, handler: (assets: Assets, build: Build) => unknown): void;
  /** Edits the pages of an HTML plugin. Return the new text, or nothing. Handlers run by rising `order`. */
  onHtml(handler: (page: Page, build: Build) => Awaitable<string | void>, options?: { order?: number }): void;
  /** After a build without errors. Handlers run by rising `order`, which is 0 by default. */
  onDone(handler: (stats: BuildStats, build: Build) => unknown, options?: { order?: number }): void;
  /** At most once a build: for compile errors (with `stats`), a fatal error, or a done handler that failed. */
  onFailed(handler: (error: Error, stats?: BuildStats) => unknown): void;
  /** When the watcher or the compiler has been closed. The one who closed it is told once the handler is through. */
  onClose(handler: () => unknown): void;
  /** Whether the config has a plugin or minimizer of this class, or of a class with this name. */
  hasPlugin(classOrName: string | (abstract new (...args: never[]) => unknown)): boolean;
  /** Listens for an event of any plugin on this compiler. */
  on<Args extends unknown[]>(event: string, listener: (...args: Args) => unknown): void;
  /** Calls an event's listeners, which must be synchronous. */
  emit(event: string, ...args: unknown[]): void;
  /** Calls an event's listeners one after the other, and waits for each. */
  emitAsync(event: string, ...args: unknown[]): Promise<void>;
}
