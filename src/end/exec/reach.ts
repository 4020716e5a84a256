// Which files a program is pointed at, as far as that can be read from its call and from the scripts that it runs.
import { readFileSync, realpathSync, statSync } from "fs";
import { basename, dirname, join, resolve } from "path";
import { orNothing } from "../../../support/file-queries";
import { contains } from "../files/outputs";
import type { ExecOptions } from "../types";
import { pathsInCode } from "./script-words";

type Call = ExecOptions & { command: string; args: readonly string[] };

const CODE_FLAG = /^(-[a-z]{0,3}c|-e|-p|--eval|--print|-command|\/c)$/i;
const SHELL = /^(\w*sh|cmd|powershell|env)$/;
const PACKAGE_MANAGER = /^(npm|pnpm|yarn|bun|npm-run-all|run-[sp])$/;
const SHELL_SCRIPT = /\.(\w*sh|bat|cmd|ps1)$/;
const OTHER_SCRIPT = /\.([cm]?[jt]s|py|rb|pl|php)$/;
const SETTINGS = [".json", ".toml", ".yml", ".yaml"];
const MAX_SCRIPT_BYTES = 256 * 1024;
const MAX_DEPTH = 4;

const programName = (word: string): string => basename(word).replace(/\.(exe|cmd)$/i, "");

/** Through symbolic links, also for a path whose end does not exist. */
function real(path: string): string {
  return (
    orNothing(() => realpathSync(path)) ?? (dirname(path) === path ? path : join(real(dirname(path)), basename(path)))
  );
}

/** Returns whether the call names a file of these output folders, or a folder that holds it. */
export function findReach(call: Call, outputDirs: string[]): (file: string) => boolean {
  const cwd = real(resolve(call.cwd ?? ""));
  const dirs = outputDirs.map(real);
  const search = new Search(cwd);
  search.readCall(call);
  const named = [...search.paths].filter((path) => dirs.some((dir) => contains(dir, path) || contains(path, dir)));
  if (cwd !== real(process.cwd()) && dirs.some((dir) => contains(dir, cwd))) named.push(cwd);
  return (file) => named.some((path) => contains(path, real(file)));
}

class Search {
  readonly paths = new Set<string>();
  private readonly visited = new Set<string>();
  private readonly scripts: Record<string, unknown>;

  constructor(private readonly cwd: string) {
    const manifest = orNothing(
      () => JSON.parse(readFileSync(join(cwd, "package.json"), "utf8")) as { scripts?: object },
    );
    this.scripts = { ...manifest?.scripts };
  }

  readCall({ command, args, env = {} }: Call): void {
    const runsScripts = PACKAGE_MANAGER.test(programName(command));
    if (/[\\/]/.test(command)) this.readScript(resolve(this.cwd, command), 1);
    this.readSettings(programName(command) === "npx" ? args : [command]);
    args.forEach((argument, index) => {
      if (runsScripts && this.readPackageScript(argument, 1)) return;
      if (CODE_FLAG.test(args[index - 1] ?? "")) this.readCode(argument, SHELL.test(programName(command)), this.cwd, 1);
      this.readArgument(argument);
    });
    for (const value of Object.values(env)) if (typeof value === "string") this.readArgument(value);
  }

  /** As in `dist/`, `--dir=dist`, `file=@dist/a.js` and `dist:/site`. A sentence that has the word in it is no path. */
  private readArgument(argument: string): void {
    for (const word of new Set([argument, ...argument.split(/[=:,@]/)])) {
      if (word === "" || word.startsWith("*")) continue;
      const path = real(resolve(this.cwd, word.replace(/[^\\/]*\*.*/s, "")));
      if (path === this.cwd || !contains(path, this.cwd)) this.paths.add(path);
      this.readScript(path, 1);
    }
  }

  private readCode(code: string, isShell: boolean, folder: string, depth: number): void {
    const words = pathsInCode(code, isShell);
    const runsScripts = isShell && words.some((word) => PACKAGE_MANAGER.test(word));
    if (isShell) this.readSettings(words);
    for (const word of words) {
      if (runsScripts && this.readPackageScript(word, depth + 1)) continue;
      for (const path of new Set([resolve(this.cwd, word), join(this.cwd, word), join(folder, word)].map(real))) {
        // Every script speaks of the project's own folder.
        if (!contains(path, this.cwd)) this.paths.add(path);
        for (const file of [path, `${path}.js`]) this.readScript(file, depth + 1);
      }
    }
  }

  private readScript(file: string, depth: number): void {
    const hasExtension = basename(file).includes(".");
    if (hasExtension && !SHELL_SCRIPT.test(file) && !OTHER_SCRIPT.test(file)) return;
    // An installed program knows nothing of this project's folders.
    const code = depth > MAX_DEPTH || /[\\/]node_modules[\\/]/.test(file) ? undefined : this.readOnce(file);
    if (code === undefined || (!hasExtension && !code.startsWith("#!"))) return;
    this.readCode(code, SHELL_SCRIPT.test(file) || /^#!.*sh\b/.test(code), dirname(file), depth);
  }

  /** Returns whether package.json has a script of this name. */
  private readPackageScript(name: string, depth: number): boolean {
    if (typeof this.scripts[name] !== "string") return false;
    for (const script of [`pre${name}`, name, `post${name}`].map((each) => this.scripts[each])) {
      if (typeof script === "string" && depth <= MAX_DEPTH) this.readCode(script, true, this.cwd, depth);
    }
    return true;
  }

  /** A host's tool finds the folder in a file of its own name, such as firebase.json or netlify.toml. */
  private readSettings(programs: readonly string[]): void {
    for (const file of programs.flatMap((word) =>
      SETTINGS.map((ending) => join(this.cwd, programName(word) + ending)),
    )) {
      const text = basename(file) === "package.json" ? undefined : this.readOnce(file);
      if (text !== undefined) this.readCode(text, file.endsWith("ml"), this.cwd, MAX_DEPTH);
    }
  }

  private readOnce(file: string): string | undefined {
    if (this.visited.has(file)) return undefined;
    this.visited.add(file);
    const facts = orNothing(() => statSync(file));
    return facts?.isFile() && facts.size <= MAX_SCRIPT_BYTES ? orNothing(() => readFileSync(file, "utf8")) : undefined;
  }
}
