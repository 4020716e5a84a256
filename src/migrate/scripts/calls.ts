// Which scripts a script runs in turn.
import { matchesGlob } from "../glob";
import { LAUNCHERS, PACKAGE_MANAGERS, SCRIPT_RUNNERS } from "./programs";
import type { ShellCommand } from "./shell";
import { argumentsOf, commandsOf } from "./shell";

export type Scripts = Record<string, string>;

/** The commands that a launcher such as `concurrently` may run: each argument, and the line from each argument on. */
export function launchedBy(command: ShellCommand): ShellCommand[] {
  const isExec = PACKAGE_MANAGERS.has(command.program) && ["exec", "dlx"].includes(argumentsOf(command)[0]);
  const isRun = command.program === "webpack-plugin-bridge";
  if (!isExec && !isRun && !LAUNCHERS.has(command.program)) return [];
  return command.words.slice(1).flatMap(({ text }, index) => {
    const inner = commandsOf(text);
    if (/\s/.test(text) || inner.length === 0) return inner;
    // Launchers among the words are not followed again, since all that comes after them is here already.
    return LAUNCHERS.has(inner[0].program) ? [] : { ...inner[0], words: command.words.slice(index + 1) };
  });
}

/** Of `names`, those that the command runs. It errs towards too many. */
export function scriptsCalledBy(command: ShellCommand, names: string[]): string[] {
  const patterns = [command, ...launchedBy(command)].flatMap((each) => {
    const shorthand = /^(?:npm|yarn|pnpm):(.+)/.exec(each.words[0]?.text ?? "");
    if (shorthand) return shorthand[1].replace(/\*+/g, "**");
    if (!PACKAGE_MANAGERS.has(each.program) && !SCRIPT_RUNNERS.has(each.program)) return [];
    const args = argumentsOf(each);
    return args.slice(0, args.includes("--") ? args.indexOf("--") : undefined).map((word) => word.split(" ")[0]);
  });
  return names.filter((name) => patterns.some((pattern) => matchesGlob(name, pattern)));
}

/** The names of the scripts that may run once `entries` do, in any package of a workspace. */
export function reachableScripts(entries: string[], packages: Scripts[]): Set<string> {
  const names = packages.flatMap((scripts) => Object.keys(scripts));
  const reached = new Set(entries.filter((name) => names.includes(name)));
  for (const name of reached) {
    const commands = packages.flatMap((scripts) => commandsOf(scripts[name] ?? ""));
    const hooks = [`pre${name}`, `post${name}`].filter((hook) => names.includes(hook));
    for (const next of [...hooks, ...commands.flatMap((command) => scriptsCalledBy(command, names))]) reached.add(next);
  }
  return reached;
}
