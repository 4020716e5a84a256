// Runs a command as if it had been typed itself: its input, output, signals and exit code pass through.
import spawn from "cross-spawn";
import { constants } from "os";
import { delimiter, dirname, join } from "path";
import { CannotRun } from "../../support/cannot-run";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"] as const;
/** A terminal sends these to its whole foreground group, so the command has had its own. */
const FROM_KEYBOARD: readonly string[] = ["SIGINT", "SIGQUIT"];

export function runCommand([program, ...args]: string[], env: NodeJS.ProcessEnv): Promise<number> {
  const child = spawn(program, args, { stdio: "inherit", env: withLocalPrograms(env) });
  const forward = (signal: NodeJS.Signals): void => void (isFromKeyboard(signal) || child.kill(signal));
  const signals = SIGNALS.filter((signal) => signal in constants.signals);
  for (const signal of signals) process.on(signal, forward);

  return new Promise<number>((resolve, reject) => {
    child.on("error", (error: NodeJS.ErrnoException) => reject(new CannotRun(explain(program, error))));
    child.on("exit", (code, signal) => {
      for (const each of signals) process.off(each, forward);
      // A shell tells an interrupted command from a failed one by how it ended.
      if (signal) process.kill(process.pid, signal);
      resolve(signal ? 128 + constants.signals[signal] : (code ?? 1));
    });
  }).finally(() => signals.forEach((signal) => process.off(signal, forward)));
}

/** A second Ctrl-C makes many tools quit without cleaning up. */
const isFromKeyboard = (signal: string): boolean => FROM_KEYBOARD.includes(signal) && process.stdin.isTTY === true;

/** As in an npm script, so that `run webpack` also works from a shell. */
export function withLocalPrograms(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const key = Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  const listed = env[key]?.split(delimiter) ?? [];
  const local: string[] = [];
  for (let folder = process.cwd(); folder !== dirname(folder); folder = dirname(folder))
    local.push(join(folder, "node_modules", ".bin"));
  return { ...env, [key]: [...local.filter((folder) => !listed.includes(folder)), ...listed].join(delimiter) };
}

function explain(program: string, { code, message }: NodeJS.ErrnoException): string {
  if (code !== "ENOENT") return `run could not start "${program}": ${message}`;
  const hint = /^\w+=/.test(program)
    ? `run uses no shell, so put the variable first: ${program} webpack-plugin-bridge run <command>`
    : /\s/.test(program)
      ? "run uses no shell, so give the command and its arguments without quotes around them."
      : "Install it, or give its path.";
  return `run found no program "${program}". ${hint}`;
}
