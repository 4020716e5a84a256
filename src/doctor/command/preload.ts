// What every Node process of an examined command loads, after the bridge. Most of them never use webpack.
import { syncBuiltinESMExports } from "module";
import { beforeWebpackLoads, onReliance } from "../../../compat";
import { DRY_RUN } from "../../dry-run";
import { protectEverything, startSandbox } from "../sandbox/file-system";
import { refuseConnections } from "../sandbox/network";
import { requireThroughMirror } from "../sandbox/require-hooks";
import { restrictPrograms } from "../sandbox/restrict-programs";
import { plan, send, temporary, useWebpack } from "../trial/journal";
import { sandboxedEnvironment } from "./environment";

const CHECK_MS = 1000;
let hasLoadedWebpack = false;

Reflect.set(globalThis, DRY_RUN, true);
protectEverything();
startSandbox();
requireThroughMirror();
refuseConnections();
restrictPrograms({ restore: (env) => sandboxedEnvironment(env, temporary), hasLoadedWebpack: () => hasLoadedWebpack });
syncBuiltinESMExports();

onReliance((reliance) => send({ type: "reliance", reliance }));
beforeWebpackLoads((webpack) => {
  hasLoadedWebpack = true;
  useWebpack(webpack);
  if (webpack.isFourOrFive) (require("./follow-builds") as typeof import("./follow-builds")).followBuilds();
  else
    send({
      type: "cannotRun",
      message: `The doctor works with webpack 4 and 5, and the command uses ${webpack.version}.`,
    });
});

// A watcher would otherwise outlive a doctor that was killed.
setInterval(() => {
  try {
    if (plan.command) process.kill(plan.command.doctorPid, 0);
  } catch {
    process.kill(process.pid, "SIGKILL");
  }
}, CHECK_MS).unref();
