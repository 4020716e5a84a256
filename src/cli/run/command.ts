import { behavioursTurnedOff } from "../../../compat";
import { CannotRun } from "../../../support/cannot-run";
import { environmentFor } from "../../run/environment";
import { runCommand } from "../../run/run-command";
import type { Command } from "../command";
import { parseFlags } from "../flags";

const HELP = `Usage: webpack-plugin-bridge run [--cache] <command> [arguments]

Runs a command so that webpack 5 takes what webpack 4 took, in it and in every Node
process that it starts. No shell is used. On webpack 4 it only brings back MD4.

Options, which come before the command:
  --cache     Keeps the build's work on disk, for the next build.
  -h, --help  Prints this text.

To turn a restored behaviour off, name it in package.json:
  "webpackPluginBridge": { "off": ["es5-runtime"] }

Exit code: the command's own, or 2 when it could not be started.
`;

function ownArguments(args: string[]): string[] {
  const end = args.findIndex((word) => word === "--" || !word.startsWith("-"));
  return end < 0 ? args : args.slice(0, end);
}

export const command: Command = {
  help: HELP,
  ownArguments,
  run(args) {
    const own = ownArguments(args);
    const { flags } = parseFlags("run", own, { "--cache": "switch" });
    const words = args.slice(args[own.length] === "--" ? own.length + 1 : own.length);
    if (!words[0])
      throw new CannotRun("run needs a command, as in: webpack-plugin-bridge run webpack --mode production");
    // A mistake there is reported now, and not from inside the command.
    behavioursTurnedOff(process.cwd());
    return runCommand(words, environmentFor(process.env, { cache: flags["--cache"] }));
  },
};
