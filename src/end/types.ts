import type { BuildStats } from "../define-plugin/types";

/** A file of the output. Its content is read only for `hash`, `changed` and `read()`. */
export interface EndFile {
  /** Relative to `root`, or else to its config's `output.path`, with forward slashes and no `?query`. */
  readonly name: string;
  /** Absolute. Under in-memory output there is no file at this path on disk. */
  readonly path: string;
  /** In bytes. */
  readonly size: number;
  /** The SHA-256 of the content, in hex. */
  readonly hash: string;
  /** Whether it is new or different since the last `done` that succeeded. */
  readonly changed: boolean;
  /** A copy of this build's content, whatever has been written over the file since. */
  read(): Buffer;
}

export interface ExecOptions {
  /** The folder to run in. Default: the working directory. */
  cwd?: string;
  /** Added to the environment. `undefined` takes a variable out. */
  env?: Record<string, string | undefined>;
  /** The milliseconds after which the program is stopped. Default: no limit of its own. */
  timeout?: number;
  /** Whether to refuse a program that is pointed at files on disk that are not this build's. Default: `true`. */
  checkOutput?: boolean;
}

/** What was built, by all the configs that share the plugin. */
export interface EndBuild {
  /** The whole output, without hot updates. Pages come last. */
  readonly files: EndFile[];
  /** The names that were in `files` at the last `done` that succeeded, and no longer are. */
  readonly removed: string[];
  /** Whether webpack is watching. */
  readonly watch: boolean;
  /** Whether any of the output is not on disk, as under a dev server. */
  readonly inMemory: boolean;
  /** Runs a program with no shell and streams its output. Rejects unless it exits with 0. */
  exec(command: string, args?: readonly string[], options?: ExecOptions): Promise<void>;
}

// Methods, so that a callback may declare `stats` as its own webpack's `Stats`.
export interface EndWebpackPluginOptions {
  /** After a build without errors has been written. A promise is awaited. */
  done?(this: void, stats: BuildStats, build: EndBuild): unknown;
  /** Once for compile errors, a fatal error, or a deploy that failed or was interrupted. A promise is awaited. */
  failed?(this: void, error: Error): unknown;
  /** Whether a warning fails the build. Default: `false`. */
  failOnWarnings?: boolean;
  /** A file that carries `changed` and `removed` from one process to the next. Relative to the config's `context`. */
  record?: string;
  /** The folder that the files' names are relative to. Default: each config's `output.path`. */
  root?: string;
  /** The milliseconds that each callback may take. Default: no limit. */
  timeout?: number;
  /** Which builds of a watching compiler run the callbacks. Default: `"every"`. */
  watch?: "every" | "first" | "never";
}
