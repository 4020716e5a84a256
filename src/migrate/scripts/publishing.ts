// Takes out of scripts whatever may publish, for as long as migrate runs them.
import { launchedBy, scriptsCalledBy } from "./calls";
import { FILE_TOOLS, PUBLISHERS, SHELL_BUILT_INS } from "./programs";
import type { ShellCommand } from "./shell";
import { argumentsOf, commandsOf, parseScript, splice } from "./shell";
import type { ScriptContext } from "./starts-webpack";
import { isTool, leadsToWebpack, startsWebpack } from "./starts-webpack";

const SAYS_PUBLISH = /deploy|publish|upload/i;
/** The name of a file to run, which may as well be the build's. */
const MAY_PUBLISH = /\b(release|gh-?pages|s3|s?ftp|cdn)\b[^\\/]*\.([cm]?js|ts|sh)$/i;
const COPIES = new Set(["cp", "cpr", "cpx", "cpy", "mv", "ncp"]);
const SERVER_FOLDER = /^(\/(?!tmp\b)|~)/;
const LEAVES_PROJECT = /^(\/(?!dev\/null)|~|\$|%|[a-z]:[\\/]|\\\\)|(^|[\\/])\.\.([\\/]|$)/i;
/** Succeeds in every shell, whatever arguments npm appends. */
const NOTHING = "echo skipped";

export const INSTALL_SCRIPTS = ["preinstall", "install", "postinstall", "prepublish", "prepare"];

export interface Filtered {
  script: string;
  leftOut: string[];
}

/**
 * A build needs what comes before it, so there a command runs unless it looks like publishing. It does not need its
 * `post` script, so there, and in a script named for publishing, a command runs only if it is known not to publish.
 */
export function withoutPublishing(name: string, context: ScriptContext): Filtered {
  const isPost = name.startsWith("post") && name.slice(4) in context.scripts && name !== "postinstall";
  const isSuspect = isPost || (SAYS_PUBLISH.test(name) && !INSTALL_SCRIPTS.includes(name));
  return without(context.scripts[name], (command) =>
    isSuspect ? !isHarmless(command, context, [name]) : looksLikePublishing(command, context),
  );
}

/** For a script that an install runs, since migrate makes the one build that it needs by itself. */
export const withoutBuilds = (script: string, context: ScriptContext): string =>
  without(script, (command) => leadsToWebpack(command, context)).script;

function without(script: string, isLeftOut: (command: ShellCommand) => boolean): Filtered {
  const pipelines = parseScript(script).filter(({ commands }) => commands.some(isLeftOut));
  return {
    script: splice(
      script,
      pipelines.map(({ start, end }) => ({ start, end, text: NOTHING })),
    ),
    leftOut: pipelines.map(({ start, end }) => script.slice(start, end)),
  };
}

function looksLikePublishing(command: ShellCommand, context: ScriptContext): boolean {
  const names = Object.keys(context.scripts);
  const launched = launchedBy(command);
  if (launched.some((each) => isPublisher(each))) return true;
  if (isPublisher(command)) return true;
  if (FILE_TOOLS.has(command.program))
    return COPIES.has(command.program) && SERVER_FOLDER.test(argumentsOf(command).pop() ?? "");
  if (SHELL_BUILT_INS.has(command.program)) return false;
  // Of a toolchain only the subcommand counts: a config may well be named for the deployment that it builds.
  const tool = [command, ...launched].find((each) => isTool(each, context));
  if (tool) return /^(deploy|publish|upload)$/.test(argumentsOf(tool)[0] ?? "");
  // The script that is called is judged by itself.
  const called = scriptsCalledBy(command, names);
  const words = command.words
    .map(({ text }) => text)
    .filter((word) =>
      word.startsWith("-")
        ? /^--(deploy|publish|upload)(=|$)/.test(word)
        : !called.some((name) => word.includes(name.split(":")[0])),
    );
  if (words.some((word) => SAYS_PUBLISH.test(word))) return true;
  return words.some((word) => MAY_PUBLISH.test(word)) && !startsWebpack(command, context);
}

function isPublisher(command: ShellCommand): boolean {
  const args = argumentsOf(command);
  if (["npm", "yarn", "pnpm", "lerna"].includes(command.program)) {
    const [verb] = args.filter((word) => !word.startsWith("-"));
    // Yarn and pnpm run a program by its name.
    return ["publish", "version"].includes(verb) || (command.program !== "npm" && PUBLISHERS.has(verb));
  }
  return PUBLISHERS.get(command.program)?.test(args.join(" ")) ?? false;
}

function isHarmless(command: ShellCommand, context: ScriptContext, callers: string[]): boolean {
  if (looksLikePublishing(command, context)) return false;
  if (command.words.length === 0 || SHELL_BUILT_INS.has(command.program)) return true;
  if (FILE_TOOLS.has(command.program)) {
    return ![...argumentsOf(command), ...command.targets].some(
      (path) => LEAVES_PROJECT.test(path) || SAYS_PUBLISH.test(path),
    );
  }
  if (startsWebpack(command, context)) return true;
  const called = scriptsCalledBy(command, Object.keys(context.scripts)).filter((name) => !callers.includes(name));
  if (called.length === 0) return false;
  const isHarmlessScript = (name: string): boolean =>
    commandsOf(context.scripts[name]).every((each) => isHarmless(each, context, [...callers, name]));
  const buildsOnly = (name: string): boolean =>
    commandsOf(context.scripts[name]).some((each) => leadsToWebpack(each, context, [name]));
  return called.every((name) => isHarmlessScript(name) || buildsOnly(name) || SAYS_PUBLISH.test(name));
}
