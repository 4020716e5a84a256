// Programs and threads see the real project, without what the build wrote. Notes whose failure may come of that.
import type { Fn } from "../../../support/function";
import type { Tracked } from "../attribution/running-plugin";
import { contextSubject } from "../attribution/running-plugin";
import { hasWritten } from "./file-system";
import { isOnDisk, mirrorOf } from "./mirror";

const NOT_FOUND = /Cannot find|no such file|ENOENT/i;
const PATHS = /(?:\b[a-z]:\\|\/)[^'":,\n]+/gi;
const starters = new Set<Tracked>();
/** The errors that were there before any output was. */
const earlyErrors = new Set<unknown>();
let isEmitted = false;

function noteStart(): void {
  const subject = contextSubject();
  // A minimizer hands its workers the text, and no path.
  if (subject?.kind === "plugin" && !subject.isMinimizer) starters.add(subject);
}

export function followChildProcesses(): void {
  const programs = require("child_process") as { ChildProcess: { prototype: object } };
  const traps: ProxyHandler<Fn> = {
    apply: (fn, self, args: unknown[]) => (noteStart(), fn.apply(self, args)),
    construct: (fn, args, target) => (noteStart(), Reflect.construct(fn, args, target) as object),
  };
  const follow = (holder: object, name: string): boolean =>
    Reflect.set(holder, name, new Proxy(Reflect.get(holder, name) as Fn, traps));
  // Every asynchronous way to start a program ends in this method.
  follow(programs.ChildProcess.prototype, "spawn");
  for (const name of ["spawnSync", "execSync", "execFileSync"]) follow(programs, name);
  follow(require("worker_threads") as object, "Worker");
}

export const hasEmitted = (): boolean => isEmitted;

export function noteEmit({ errors }: { errors: unknown[] }): void {
  isEmitted = true;
  for (const error of errors) earlyErrors.add(error);
}

/** As native code does, or `import()` on a Node without hooks. */
function missesWrittenFile(message: string): boolean {
  const paths: string[] = (NOT_FOUND.test(message) && message.match(PATHS)) || [];
  return paths.some((path) => isOnDisk(mirrorOf(path)) && !isOnDisk(path));
}

export const isCrashInDoubt = (subject: Tracked, message: string): boolean =>
  (starters.has(subject) && hasWritten()) || missesWrittenFile(message);

/** For one in `compilation.errors`, which does not say who put it there. */
export const isErrorInDoubt = (error: unknown): boolean => isEmitted && starters.size > 0 && !earlyErrors.has(error);
