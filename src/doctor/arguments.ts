import { didYouMean } from "../options/nearest";
import type { Request } from "./protocol";
import { CannotRun } from "./report";

const MODES = ["production", "development", "none"];
const FLAGS = "--config --config-name --env --mode --node-env --skip --timeout --json --help --version".split(" ");
const SEE_HELP = "See webpack-plugin-bridge --help.";

export function parseArguments(args: string[]): Request | "help" | "version" {
  if (args.includes("--help") || args.includes("-h") || args[0] === "help") return "help";
  if (args.includes("--version") || args.includes("-v")) return "version";
  const at = args.findIndex((arg) => arg !== "--json");
  if (at < 0 || args[at].startsWith("-")) {
    throw new CannotRun(`The command must come first: webpack-plugin-bridge doctor [options]. ${SEE_HELP}`);
  }
  if (args[at] !== "doctor") {
    throw new CannotRun(`There is no command "${args[at]}". The only one is "doctor". ${SEE_HELP}`);
  }

  const request: Request = { configs: [], configNames: [], env: [], skip: [], timeoutSeconds: 30 };
  for (const [flag, ...values] of groupByFlag(args.slice(at + 1))) applyFlag(request, flag, values);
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
    else throw new CannotRun(`Unexpected argument "${arg}". To name a config, write --config ${arg}.`);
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
