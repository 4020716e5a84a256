import { existsSync, readFileSync, writeFileSync } from "fs";
import { join } from "path";
import { CannotRun } from "../../../support/cannot-run";
import { orNothing } from "../../../support/file-queries";
import { shown } from "../paths";
import { removeTree } from "./snapshot";

/** Keeps a second run from taking a live one for a killed one. Returns the function that lets go. */
export function lock(workFolder: string): () => void {
  const file = join(workFolder, "lock");
  const pid = Number(orNothing(() => readFileSync(file, "utf8")));
  const busy = (): CannotRun =>
    new CannotRun(`migrate is already running in this project. If it is not, delete ${shown(file)}.`);
  if (pid && isMigrating(pid)) throw busy();
  if (!Number.isNaN(pid)) removeTree(file);
  try {
    writeFileSync(file, String(process.pid), { flag: "wx" });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "EEXIST" ? busy() : error;
  }
  return () => removeTree(file);
}

function isMigrating(pid: number): boolean {
  if (pid === process.pid) return false;
  // It also tells a dead process that nobody has reaped, and an id that has gone to another program.
  if (existsSync("/proc/self/cmdline")) {
    return orNothing(() => readFileSync(`/proc/${pid}/cmdline`, "utf8").includes("migrate")) ?? false;
  }
  return orNothing(() => process.kill(pid, 0)) ?? false;
}
