// The variables that put a Node process under `run` and into the sandbox.
import { USE_CACHE } from "../../../compat";
import { environmentFor } from "../../run/environment";
import { PLAN_FILE } from "../protocol";
import { PRELOAD_FLAGS } from "../sandbox/allowed-programs";
import type { TemporaryPaths } from "../temporary-paths";

const PRELOADS = { preloads: [require.resolve("./preload")] };

export function sandboxedEnvironment(inherited: NodeJS.ProcessEnv, paths: TemporaryPaths): NodeJS.ProcessEnv {
  return {
    ...environmentFor(inherited, PRELOADS),
    [PRELOAD_FLAGS]: environmentFor({}, PRELOADS).NODE_OPTIONS,
    [PLAN_FILE]: paths.plan,
    // A build that takes its modules from a cache does not meet what is in them.
    [USE_CACHE]: undefined,
    ...{ TMPDIR: paths.files, TMP: paths.files, TEMP: paths.files },
    ...{ BROWSER: "none", GIT_OPTIONAL_LOCKS: "0", NO_UPDATE_NOTIFIER: "1" },
    ...{ npm_config_update_notifier: "false", npm_config_fetch_retries: "0" },
  };
}
