// A program runs as the leader of its own process group, so that whatever it starts can be ended with it.
import { spawnSync } from "child_process";
import { readdirSync, readFileSync } from "fs";
import { orNothing } from "./file-queries";

export const HAS_GROUPS = process.platform !== "win32";
export const SECONDS_TO_CLEAN_UP = 2;

const TIME_TO_DIE_MS = 200;
const POLL_MS = 20;

/** Is ended in steps, each of which leaves time to remove temporary files and locks. No step is taken twice. */
export class ProcessGroup {
  private steps?: NodeJS.Signals[];
  private nextStepAt = 0;

  constructor(readonly leader: number) {}

  /** Ctrl-C does not reach another process group by itself, so SIGINT is passed on first. */
  async end(cause?: NodeJS.Signals): Promise<void> {
    while (this.advance(cause)) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }

  /** For a process that is exiting, and has no event loop left. */
  static endNow(groups: ProcessGroup[]): void {
    const never = new Int32Array(new SharedArrayBuffer(4));
    while ((groups = groups.filter((group) => group.advance())).length > 0) Atomics.wait(never, 0, 0, POLL_MS);
  }

  /** Takes the next step if it is due. Returns whether there is anything left to wait for. */
  private advance(cause?: NodeJS.Signals): boolean {
    if (!HAS_GROUPS) {
      if (!this.steps) spawnSync("taskkill", ["/pid", String(this.leader), "/t", "/f"], { windowsHide: true });
      this.steps = [];
      return false;
    }
    const isFirst = !this.steps;
    this.steps ??= cause === "SIGINT" ? ["SIGINT", "SIGTERM", "SIGKILL"] : ["SIGTERM", "SIGKILL"];
    if (!isFirst && (!this.send(0) || hasOnlyZombies(this.leader))) return false;
    if (Date.now() < this.nextStepAt) return true;
    const signal = this.steps.shift();
    this.nextStepAt = Date.now() + (this.steps.length > 0 ? SECONDS_TO_CLEAN_UP * 1000 : TIME_TO_DIE_MS);
    return signal !== undefined && this.send(signal);
  }

  private send(signal: NodeJS.Signals | 0): boolean {
    return orNothing(() => process.kill(-this.leader, signal)) !== undefined;
  }
}

/** A program that never started has no `leader`. */
export async function endGroup(leader: number | undefined): Promise<void> {
  if (leader !== undefined) await new ProcessGroup(leader).end();
}

/** On Linux an ended process takes signals until it is collected, which an exiting parent or a container never does. */
function hasOnlyZombies(leader: number): boolean {
  if (process.platform !== "linux") return false;
  const states = (orNothing(() => readdirSync("/proc")) ?? []).flatMap((pid) => {
    const stat = /^\d+$/.test(pid) ? orNothing(() => readFileSync(`/proc/${pid}/stat`, "latin1")) : undefined;
    const [state, , group] = stat?.slice(stat.lastIndexOf(")") + 2).split(" ") ?? [];
    return Number(group) === leader ? state : [];
  });
  return states.length > 0 && states.every((state) => state === "Z");
}
