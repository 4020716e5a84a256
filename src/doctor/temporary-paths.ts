import { join } from "path";

export type TemporaryPaths = Record<
  "plan" | "journal" | "log" | "cache" | "webpackCache" | "files" | "mirror" | "packages",
  string
>;

/** The temporary folder. `mirror` takes the project's writes, each under its own absolute path. */
export const temporaryPaths = (scratch: string): TemporaryPaths => ({
  plan: join(scratch, "plan.json"),
  journal: join(scratch, "journal"),
  log: join(scratch, "log"),
  cache: join(scratch, "cache"),
  webpackCache: join(scratch, "webpack-cache"),
  files: join(scratch, "tmp"),
  mirror: join(scratch, "mirror"),
  // Above the mirror, where Node looks for what a bundle in it requires.
  packages: join(scratch, "node_modules"),
});
