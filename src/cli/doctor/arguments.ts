import { CannotRun } from "../../../support/cannot-run";
import { didYouMean } from "../../../support/nearest";
import type { Request } from "../../doctor/protocol";
import { DEFAULT_TIMEOUT_SECONDS } from "../../doctor/protocol";

const MODES = ["production", "development", "none"];
const FLAGS = "--config --config-name --env --mode --node-env --skip --timeout --json --help --version".split(" ");
const FOR_COMMANDS = ["--skip", "--timeout", "--json"];
const SEE_HELP = "See webpack-plugin-bridge doctor --help.";

export function parseArguments(args: string[], hasCommand: boolean): Request {
  const request: Request = { configs: [], configNames: [], env: [], skip: [], timeoutSeconds: DEFAULT_TIMEOUT_SECONDS };
  for (const [flag, ...values] of groupByFlag(args)) {
    applyFlag(request, flag, values);
    if (hasCommand && !FOR_COMMANDS.includes(flag)) {
      throw new CannotRun(
        `${flag} is for a config. After --, the command says what it builds, so give the flag to it.`,
      );
    }
  }
  return request;
}

/** As in webpack-cli, a flag takes every word up to the next flag. */
function groupByFlag(args: string[]): string[][] {
  const groups: string[][] = [];
  for (const arg of args) {
    const dotted = /^--env\.(.+)/.exec(arg);
    const joined = /^(--[^=]+)=(.*)$/s.exec(arg);
    // `--env.name` is how webpack-cli 3 spells it.
    if (dotted) groups.push(["--env", `.${dotted[1]}`]);
    else if (joined) groups.push([joined[1], joined[2]]);
    else if (/^-\D/.test(arg)) groups.push([arg === "-c" ? "--config" : arg]);
    else if (groups.length > 0) groups[groups.length - 1].push(arg);
    else
      throw new CannotRun(
        `Unexpected argument "${arg}". To name a config, write --config ${arg}. To examine a command, put -- before it.`,
      );
  }
  return groups;
}

function applyFlag(request: Request, flag: string, values: string[]): void {
  if (!FLAGS.includes(flag)) throw new CannotRun(`There is no option ${flag}.${didYouMean(flag, FLAGS)} ${SEE_HELP}`);
  if (flag === "--json") {
    if (values.length > 0) throw new CannotRun(`--json takes no value, but got "${values[0]}". ${SEE_HELP}`);
    return;
  }
  if (values.length === 0 || values.includes("")) throw new CannotRun(`${flag} needs a value. ${SEE_HELP}`);
  const value = values.join(" ");
  if (flag === "--config") request.configs.push(...values);
  if (flag === "--config-name") request.configNames.push(...values);
  if (flag === "--node-env") request.nodeEnv = value;
  if (flag === "--env") request.env.push(...values);
  if (flag === "--skip") request.skip.push(...values.flatMap((names) => names.split(",")).filter(Boolean));
  if (flag === "--mode") {
    if (!MODES.includes(value)) {
      throw new CannotRun(`--mode must be production, development or none, but got "${value}".`);
    }
    request.mode = value;
  }
  if (flag === "--timeout") {
    request.timeoutSeconds = Number(value);
    if (!(request.timeoutSeconds > 0 && Number.isFinite(request.timeoutSeconds))) {
      throw new CannotRun(`--timeout must be a number of seconds above 0, but got "${value}".`);
    }
  }
}
