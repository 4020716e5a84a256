import { spawn } from "child_process";
import { closeSync, openSync, readFileSync, writeSync } from "fs";
import { HAS_GROUPS } from "../../../support/process-group";
import type { Interruption } from "./interruption";

export interface Execution {
  command: string[];
  cwd: string;
  /** Over this process's own. */
  env: NodeJS.ProcessEnv;
  /** Both streams are added to it. */
  log: string;
  periodFile: string;
  timeoutSeconds: number;
  interruption: Interruption;
}

export interface Ending {
  /** Completes a sentence that begins with the command. None if it succeeded. */
  failure?: string;
  output: string;
  seconds: number;
}

// eslint-disable-next-line no-control-regex
const TERMINAL_CODES = /\x1b\[[\d;?]*[a-zA-Z]|[\b\r]/g;

/** Runs a command with no input, so that it cannot wait for an answer. Rejects if the user interrupts it. */
export async function execute({
  command,
  cwd,
  env,
  log,
  periodFile,
  timeoutSeconds,
  interruption,
}: Execution): Promise<Ending> {
  await interruption.check();
  const output = openSync(log, "a");
  writeSync(output, `$ ${command.join(" ")}\n`);
  const skipped = readFileSync(log).length;
  const start = Date.now();
  const supervisor = spawn(process.execPath, [require.resolve("./supervisor"), periodFile, ...command], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["pipe", output, output],
    detached: HAS_GROUPS,
    windowsHide: true,
  });
  closeSync(output);
  let isLate = false;
  const stop = (): void => void supervisor.stdin?.destroy();
  const timer = setTimeout(() => ((isLate = true), stop()), timeoutSeconds * 1000);
  interruption.addEventListener("abort", stop);
  const code = await new Promise<number | null>((resolve, reject) =>
    supervisor.on("exit", resolve).on("error", reject),
  ).finally(() => {
    clearTimeout(timer);
    interruption.removeEventListener("abort", stop);
    stop();
  });
  await interruption.check();
  const late = `was stopped after ${timeoutSeconds} seconds (--timeout allows more)`;
  return {
    failure: isLate ? late : code === 0 ? undefined : `exited with code ${code ?? 1}`,
    output: readFileSync(log).slice(skipped).toString().replace(TERMINAL_CODES, ""),
    seconds: (Date.now() - start) / 1000,
  };
}

const QUOTED_LINES = 12;
const NOISE = /^\s*$|^\s+at |^(npm (warn|notice)|warning )|^\s*\d+% /i;

export function firstLinesOf(text: string): string {
  const lines = text
    .replace(TERMINAL_CODES, "")
    .split("\n")
    .filter((line) => !NOISE.test(line));
  return lines
    .slice(0, QUOTED_LINES)
    .map((line) => line.slice(0, 300))
    .join("\n");
}

/** The part of a command's output that most likely says what went wrong. */
export function excerptOf(output: string): string {
  const lines = output.split("\n").filter((line) => !NOISE.test(line));
  const first = lines.findIndex((line) => !/^[>$] /.test(line) && /error\b|ERR[_!]|failed|not found/i.test(line));
  return firstLinesOf(lines.slice(first < 0 ? -QUOTED_LINES : first).join("\n"));
}
