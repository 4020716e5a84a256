import { EventEmitter } from "events";
import { CannotRun } from "../../../support/cannot-run";
import type { Abort, CompareOptions } from "../../compare";
import { compare, renderVerdict } from "../../compare";
import { printable } from "../../compare/report/verdict";
import type { Command } from "../command";
import { parseFlags } from "../flags";
import { colourFor, printJson, showProgress } from "../terminal";
import { HELP } from "./help";

const SEE_HELP = "See webpack-plugin-bridge compare --help.";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Without a terminal, progress is a line now and then. */
const LOG_EVERY_MS = 10_000;

export const command: Command = {
  help: HELP,
  async run(args) {
    const { folders, isJson, options } = parseArguments(args);
    const progress = showProgress(process.stderr);
    const onNotice = (line: string): void => {
      progress.clear();
      process.stderr.write(`${printable(line)}\n`);
    };
    let loggedAt = Date.now();
    const onProgress = (text: string): void => {
      progress.show(printable(text));
      if (process.stderr.isTTY || Date.now() - loggedAt < LOG_EVERY_MS) return;
      loggedAt = Date.now();
      onNotice(text);
    };
    const comparison = await untilInterrupted((signal) =>
      compare(folders[0], folders[1], { ...options, onNotice, onProgress, signal }),
    ).finally(() => progress.clear());
    if (isJson) printJson(comparison);
    else process.stdout.write(renderVerdict(comparison, colourFor(process.stdout)));
    return comparison.verdict === "different" ? 1 : 0;
  },
};

function parseArguments(args: string[]): { folders: string[]; isJson: boolean; options: CompareOptions } {
  const { flags, positionals: folders } = parseFlags("compare", args, {
    "--browser": "value",
    "--no-browser": "switch",
    "--public-path": "value",
    "--ignore": "values",
    "--max-pages": "value",
    "--timeout": "value",
    "--report": "value",
    "--json": "switch",
  });
  const refuse = (problem: string): never => {
    throw new CannotRun(`${problem} ${SEE_HELP}`);
  };
  const { "--max-pages": most, "--timeout": seconds } = flags;
  if (folders.length !== 2 || folders.includes("")) {
    refuse(`compare needs two folders, <before> and <after>, but got ${folders.filter(Boolean).length}.`);
  }
  if (flags["--browser"] && flags["--no-browser"]) refuse("--browser and --no-browser exclude each other.");
  if (most && !/^([1-9]\d*|all)$/.test(most))
    refuse(`--max-pages must be a number above 0 or "all", but got "${most}".`);
  if (seconds && !(Number(seconds) > 0 && Number(seconds) <= 86_400)) {
    refuse(`--timeout must be a number of seconds above 0 and within a day, but got "${seconds}".`);
  }
  const options: CompareOptions = {
    browser: flags["--no-browser"] ? false : flags["--browser"],
    publicPath: flags["--public-path"],
    ignore: flags["--ignore"],
    maxPages: most === "all" ? Infinity : most ? Number(most) : undefined,
    timeoutSeconds: seconds ? Number(seconds) : undefined,
    report: flags["--report"],
  };
  return { folders, isJson: flags["--json"], options };
}

/** The first signal lets the work close its browser. A second ends the process at once. */
async function untilInterrupted<Value>(work: (signal: Abort) => Promise<Value>): Promise<Value> {
  const events = new EventEmitter();
  const signal = {
    aborted: false,
    addEventListener: events.on.bind(events),
    removeEventListener: events.off.bind(events),
  };
  const stopListening = (): void => SIGNALS.forEach((name) => process.off(name, abort));
  const abort = (): void => {
    stopListening();
    signal.aborted = true;
    events.emit("abort");
  };
  SIGNALS.forEach((name) => process.on(name, abort));
  return work(signal).finally(stopListening);
}
