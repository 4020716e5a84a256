// node supervisor.js <period file> <command…>. It runs the command, and ends it with all that it has started when
// standard input closes. That also happens when migrate is killed, so no install goes on behind the next run's back.
import spawn from "cross-spawn";
import { endGroup, HAS_GROUPS } from "../../../support/process-group";
import { startPeriod } from "./period";

const [periodFile, program, ...args] = process.argv.slice(2);
const endPeriod = startPeriod(periodFile);
const child = spawn(program, args, {
  stdio: ["ignore", "inherit", "inherit"],
  detached: HAS_GROUPS,
  windowsHide: true,
});
let ending: Promise<void> | undefined;

function end(code: number): void {
  ending ??= endGroup(child.pid).then(() => {
    endPeriod();
    process.exit(code);
  });
}

child.on("error", (error) => {
  console.error(`${program} could not be started: ${error.message}`);
  end(127);
});
child.on("exit", (code, signal) => {
  if (signal && !ending) console.error(`${program} was ended by ${signal}.`);
  end(code ?? 1);
});
process.stdin.on("close", () => end(1)).resume();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => end(1));
