import { CannotRun } from "../../support/cannot-run";
import { didYouMean } from "../../support/nearest";
import type { Command } from "./command";
import { COMMANDS } from "./commands";
import { printJson } from "./terminal";

const NAMES = Object.keys(COMMANDS);
const SEE_HELP = "See webpack-plugin-bridge --help.";

const HELP = `Usage: webpack-plugin-bridge <command> [options]

${NAMES.map((name) => `  ${name.padEnd(10)}${COMMANDS[name].summary}`).join("\n")}

webpack-plugin-bridge <command> --help describes a command. --version prints the version.
`;

/** Resolves to the exit code. */
export async function main(words: string[]): Promise<number> {
  const wantsHelp = words[0] === "help";
  const given = wantsHelp ? words.slice(1) : words;
  const at = given.findIndex((word) => word !== "--json");
  const name = given[at] as string | undefined;
  const args = given.filter((_word, index) => index !== at);
  let own = words;
  try {
    const command: Command | undefined = name && NAMES.includes(name) ? COMMANDS[name].load().command : undefined;
    own = command?.ownArguments?.(args) ?? words;
    if (wantsHelp || own.includes("--help") || own.includes("-h")) return print(command?.help ?? HELP);
    if (own.includes("--version") || own.includes("-v")) {
      return print(`${(require("../../../package.json") as { version: string }).version}\n`);
    }
    if (!command) throw noSuchCommand(name);
    return await command.run(args);
  } catch (error) {
    const message = error instanceof CannotRun ? error.message : `${name} failed: ${(error as Error).stack}`;
    if (own.includes("--json")) printJson({ error: message });
    process.stderr.write(`${message}\n`);
    return 2;
  }
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

function noSuchCommand(name: string | undefined): CannotRun {
  const problem =
    name === undefined || name.startsWith("-")
      ? "The command must come first: webpack-plugin-bridge <command> [options]."
      : `There is no command "${name}".${didYouMean(name, NAMES)}`;
  return new CannotRun(`${problem} The commands are ${NAMES.join(", ")}. ${SEE_HELP}`);
}
