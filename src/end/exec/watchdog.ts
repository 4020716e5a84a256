// After SIGKILL, or once the heap is exhausted, no code of this process runs, and a program would go on deploying. So a
// shell waits beside it for the end of a pipe that only this process holds.
import type { ChildProcess } from "child_process";
import { spawn } from "child_process";
import type { Socket } from "net";
import { orNothing } from "../../../support/file-queries";
import { HAS_GROUPS, SECONDS_TO_CLEAN_UP } from "../../../support/process-group";
import { NAME } from "../options";

const SCRIPT = `
trap '' PIPE
read -r _
kill -s TERM -- "-$1" 2>/dev/null || exit
echo "${NAME}: The deploy did not finish, since webpack was killed. Its program is being stopped." >&2
waited=0
while [ "$waited" -lt ${SECONDS_TO_CLEAN_UP} ]; do
  sleep 1
  kill -s 0 -- "-$1" 2>/dev/null || exit
  waited=$((waited + 1))
done
kill -s KILL -- "-$1" 2>/dev/null
`;

/** Returns the function that calls it off. On Windows, Node's children end with it anyway. */
export function startWatchdog({ pid, stdout, stderr }: ChildProcess): () => void {
  if (!HAS_GROUPS || pid === undefined) return () => undefined;
  const watchdog = orNothing(() =>
    spawn("/bin/sh", ["-c", SCRIPT, "watchdog", String(pid)], {
      // It holds the program's output open, or the first line printed while cleaning up would end the program.
      stdio: ["pipe", "ignore", "inherit", stdout, stderr],
      env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? ""}` },
      detached: true,
    }),
  );
  watchdog?.on("error", () => undefined).unref();
  (watchdog?.stdin as Socket | null | undefined)?.unref();
  return () => void (watchdog?.pid !== undefined && watchdog.kill("SIGKILL"));
}
