// Puts `webpack-plugin-bridge run` before the commands that start webpack.
import { scriptsCalledBy } from "./calls";
import { FILE_TOOLS, SHELL_BUILT_INS } from "./programs";
import type { ShellCommand } from "./shell";
import { commandsOf, splice } from "./shell";
import type { ScriptContext } from "./starts-webpack";
import { isTool, startsWebpack } from "./starts-webpack";

export const BRIDGE = "webpack-plugin-bridge";

export const usesRun = (script: string): boolean =>
  commandsOf(script).some(({ program, words }) => program === BRIDGE && words[1]?.text === "run");

/**
 * It goes after the variables that a command sets, which may replace NODE_OPTIONS.
 *
 * @param wasSeen Whether a build showed that this script starts webpack, whatever its words say.
 */
export function addRun(name: string, context: ScriptContext, wasSeen: boolean): string {
  const script = context.scripts[name];
  const commands = commandsOf(script).filter(({ words }) => words.length > 0);
  // A server imports webpack for development only, and in production this package may not be installed.
  const isProductionServer = /^(start|serve)/.test(name) && /NODE_ENV=["']?production/.test(script);
  let chosen = commands.filter((command) => (isProductionServer ? isTool : startsWebpack)(command, context));
  if (wasSeen && chosen.length === 0) chosen = commands.filter((command) => mayStartAnything(command, context));
  const starts = chosen.filter(({ program }) => program !== BRIDGE).map(({ words }) => words[0].start);
  return splice(
    script,
    starts.map((start) => ({ start, end: start, text: `${BRIDGE} run ` })),
  );
}

function mayStartAnything(command: ShellCommand, { scripts }: ScriptContext): boolean {
  const { program } = command;
  if (FILE_TOOLS.has(program) || SHELL_BUILT_INS.has(program) || ["for", "case", ".", "source"].includes(program)) {
    return false;
  }
  return scriptsCalledBy(command, Object.keys(scripts)).length === 0;
}
