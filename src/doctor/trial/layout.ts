import { join } from "path";

export type Layout = Record<"plan" | "journal" | "log" | "cache" | "mirror" | "packages", string>;

/** The temporary folder. `mirror` takes the project's writes, each under its own absolute path. */
export const layoutOf = (scratch: string): Layout => ({
  plan: join(scratch, "plan.json"),
  journal: join(scratch, "journal"),
  log: join(scratch, "log"),
  cache: join(scratch, "cache"),
  mirror: join(scratch, "mirror"),
  // Above the mirror, where Node looks for what a bundle in it requires.
  packages: join(scratch, "node_modules"),
});
