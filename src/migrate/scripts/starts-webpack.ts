// Tells from its words, and from the files that it runs, whether a command starts webpack.
import { readdirSync, readFileSync, statSync } from "fs";
import { dirname, join, resolve } from "path";
import { orNothing } from "../../../support/file-queries";
import { launchedBy, scriptsCalledBy } from "./calls";
import { INTERPRETERS, NOT_BUILDS, PACKAGE_MANAGERS, TASK_FILES } from "./programs";
import type { ShellCommand } from "./shell";
import { argumentsOf, commandsOf, programName } from "./shell";

export interface ScriptContext {
  folder: string;
  scripts: Record<string, string>;
  /** The packages that are webpack or depend on it, and their programs. */
  tools: { packages: ReadonlySet<string>; programs: ReadonlySet<string> };
}

const ENDINGS = ["", ".js", ".cjs", ".mjs", ".ts", ".babel.js", "/index.js", "/index.ts"];
const IMPORT = /\b(?:require\s*\(|import\s*\(?|from|loadNpmTasks\s*\()\s*["'`]([^"'`\n]+)["'`]/g;
const IN_PACKAGE = /node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

export function startsWebpack(command: ShellCommand, context: ScriptContext): boolean {
  return [command, ...launchedBy(command)].some((each) => isTool(each, context) || runsToolFromFile(each, context));
}

/** Itself, or through the scripts that it calls. */
export function leadsToWebpack(command: ShellCommand, context: ScriptContext, callers: string[] = []): boolean {
  if (startsWebpack(command, context)) return true;
  return scriptsCalledBy(command, Object.keys(context.scripts))
    .filter((name) => !callers.includes(name))
    .some((name) =>
      commandsOf(context.scripts[name]).some((each) => leadsToWebpack(each, context, [...callers, name])),
    );
}

/** By a program of the toolchain's, and not by a file of the project's, which may need webpack only at times. */
export function isTool(command: ShellCommand, { scripts, tools }: ScriptContext): boolean {
  const args = argumentsOf(command).filter((word) => !word.startsWith("-"));
  const builds = (program: string, subcommand: string): boolean =>
    tools.programs.has(program) && !NOT_BUILDS.has(subcommand);
  if (PACKAGE_MANAGERS.has(command.program)) {
    // Yarn and pnpm run a program where there is no script of its name.
    const [name, subcommand] = args[0] === "run" ? args.slice(1) : args;
    return command.program !== "npm" && !(name in scripts) && builds(name, subcommand);
  }
  const [first = "", ...rest] = [command.words[0]?.text, ...args].slice(INTERPRETERS.has(command.program) ? 1 : 0);
  const owner = IN_PACKAGE.exec(first)?.[1].replace("\\", "/");
  if (owner && owner !== ".bin") return tools.packages.has(owner) && !NOT_BUILDS.has(rest[0]);
  // `$(npm bin)/webpack` is the program, and `scripts/webpack.js` is not.
  const isProjectFile = !owner && !first.includes("$") && (/[\\/]/.test(first) || INTERPRETERS.has(command.program));
  return !isProjectFile && builds(programName(first), rest[0]);
}

function runsToolFromFile(command: ShellCommand, context: ScriptContext): boolean {
  const { program, words } = command;
  const taskFile = TASK_FILES.get(program);
  const found = taskFile
    ? (orNothing(() => readdirSync(context.folder)) ?? []).filter((name) => taskFile.test(name))
    : [];
  const named = taskFile || INTERPRETERS.has(program) ? argumentsOf(command) : [];
  const itself = /[\\/]/.test(words[0]?.text ?? "") ? [words[0].text] : [];
  const files = new Set([...found, ...named, ...itself].flatMap((name) => fileAt(resolve(context.folder, name))));
  for (const file of files) {
    const text = orNothing(() => readFileSync(file, "utf8")) ?? "";
    const isShell = /\.(ba|z)?sh$|makefile$/i.test(file) || /^#!.*sh\b/.test(text);
    if (isShell && commandsOf(text.replace(/^\t@/gm, "")).some((each) => isTool(each, context))) return true;
    // Such files name their plugins in strings, and import nothing.
    if (taskFile && /\bwebpack\b/.test(text)) return true;
    for (const [, request] of text.matchAll(IMPORT)) {
      if (request.startsWith(".")) fileAt(join(dirname(file), request)).forEach((next) => files.add(next));
      else if (context.tools.packages.has(/^(@[^/]+\/)?[^/]*/.exec(request)?.[0] ?? "")) return true;
    }
  }
  return false;
}

function fileAt(path: string): string[] {
  if (IN_PACKAGE.test(path)) return [];
  const file = ENDINGS.map((ending) => path + ending).find((each) => orNothing(() => statSync(each).isFile()));
  return file ? [file] : [];
}
