// The variables through which `run` reaches every Node process that a command starts.
import { USE_CACHE } from "../../compat";

/** Also kept apart from NODE_OPTIONS, which a script may overwrite before it calls `run` again. */
const PRELOADS = "WEBPACK_PLUGIN_BRIDGE_PRELOADS";

export interface RunOptions {
  cache?: boolean;
  /** Absolute paths of files to load in each process, after the bridge. */
  preloads?: string[];
}

export function environmentFor(
  inherited: NodeJS.ProcessEnv,
  { cache, preloads = [] }: RunOptions = {},
): NodeJS.ProcessEnv {
  const bridged = requiring(inherited, [require.resolve("../register")]);
  return { ...withPreloads(bridged, preloads), ...(cache && { [USE_CACHE]: "1" }) };
}

/** Without the bridge, for a command that is to call `run` by itself. */
export function withPreloads(inherited: NodeJS.ProcessEnv, preloads: string[]): NodeJS.ProcessEnv {
  const all = [...new Set([...(JSON.parse(inherited[PRELOADS] ?? "[]") as string[]), ...preloads])];
  return { ...requiring(inherited, all), ...(all.length > 0 && { [PRELOADS]: JSON.stringify(all) }) };
}

function requiring(inherited: NodeJS.ProcessEnv, files: string[]): NodeJS.ProcessEnv {
  const { NODE_OPTIONS: earlier = "" } = inherited;
  // Node reads quotes and backslashes in NODE_OPTIONS as JSON writes them.
  const flags = files.map((file) => `--require ${JSON.stringify(file)}`);
  // The user's come first, since one of them may be what lets Node find this package, as with Yarn's Plug'n'Play.
  return { ...inherited, NODE_OPTIONS: [earlier, ...flags.filter((flag) => !earlier.includes(flag))].join(" ").trim() };
}
