// Which programs may run while a project's command is examined: those that Node runs, which the sandbox holds, and a
// few that only read. Any other could delete the output or deploy it.
import { closeSync, openSync, readSync, realpathSync, statSync } from "fs";
import { basename, delimiter, resolve } from "path";
import { orNothing } from "../../../support/file-queries";
import { restrictScript } from "./shell-script";

export interface Setting {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** Whether a native program that came with a package, such as esbuild, counts as part of the build. */
  allowsBuildTools: boolean;
  /** Hears of each step that is left out. */
  onPrevented(step: string): void;
}

/** Holds what NODE_OPTIONS must have, for a script that assigns to it. */
export const PRELOAD_FLAGS = "WEBPACK_PLUGIN_BRIDGE_DOCTOR_FLAGS";

const IS_WINDOWS = process.platform === "win32";
const HARMLESS = (
  ": [ [[ basename cat cd cut date dirname echo exit export false grep head hostname ls printf pwd set sleep tail " +
  "test tr true uname wait wc which whoami"
).split(" ");
const READING_GIT =
  /^(rev-parse|rev-list|describe|log|show|status|ls-files|name-rev|--version|config --get|symbolic-ref( -\S+)* HEAD$|branch( --show-current)?$|tag( --points-at \S+)?$)(?!.*--output)/;
const SHELL = /^(sh|bash|dash|zsh|cmd)$/;
const SHELL_BUILT_IN = /^(case|eval|read|source|trap|unset|copy|del|md|mkdir|move|rd|rmdir)$/;
const PACKAGE_MANAGER = /^(npm|npx|yarn|pnpm)$/;
const VERSION_MANAGER = /^(volta-shim|mise)$/;

const nameOf = (program: string): string => basename(program).replace(/\.(exe|cmd|bat)$/i, "");

/** The words to run in place of these, or nothing if the program must not run. */
export function restrictCommand(words: string[], setting: Setting): string[] | undefined {
  const flags = words.findIndex((word, index) => index > 0 && !/^(-|\/\w$)/.test(word));
  const at = SHELL.test(nameOf(words[0]))
    ? words.slice(0, flags).findIndex((word) => /^(-[a-z]*c|\/c)$/.test(word))
    : -1;
  // npm puts `--` before the script.
  const scriptAt = at < 0 ? -1 : at + (words[at + 1] === "--" ? 2 : 1);
  if (scriptAt > 0 && scriptAt < words.length) {
    const [, open = "", script, close = ""] =
      (IS_WINDOWS ? /^("?)(.*?)(\1)$/s : /^()(.*)()$/s).exec(words[scriptAt]) ?? [];
    return words.map((word, index) =>
      index === scriptAt ? open + restrictShellScript(script, setting) + close : word,
    );
  }
  if (isAllowed(words, setting)) return words;
  const isMissing = /^\w[\w-]*$/.test(words[0]) && !SHELL_BUILT_IN.test(words[0]) && !findProgram(words[0], setting);
  setting.onPrevented(isMissing ? `${words[0]} (not installed)` : [nameOf(words[0]), ...words.slice(1)].join(" "));
  return undefined;
}

export function restrictShellScript(script: string, given: Setting): string {
  const setting = { ...given };
  return restrictScript(script, {
    check(words) {
      if (words[0] === "cd" && words[1]) setting.cwd = resolve(setting.cwd, words[1]);
      return restrictCommand(words, setting);
    },
    suffixes: { NODE_OPTIONS: IS_WINDOWS ? ` %${PRELOAD_FLAGS}%` : `" $${PRELOAD_FLAGS}"` },
    onRedirect: (file) => setting.onPrevented(`> ${file}`),
  });
}

function isAllowed([program, ...args]: string[], setting: Setting): boolean {
  const name = nameOf(program);
  const isBare = name === program;
  if (program === process.execPath || name === "node" || (isBare && HARMLESS.includes(name))) return true;
  if (isBare && name === "git") return READING_GIT.test(args.join(" "));
  const file = findProgram(program, setting);
  if (!file) return false;
  const start = startOf(file);
  if (/^#!.*\bnode\b/.test(start)) return true;
  // pnpm, Yarn and Windows start a package's program from a small script.
  const isShim = /^(#!|@)/.test(start) && /\bnode(\.exe)?\b|asdf exec/.test(start);
  if (PACKAGE_MANAGER.test(name)) return isShim || IS_WINDOWS || VERSION_MANAGER.test(nameOf(realpathSync(file)));
  if (isShim && /[\\/](\.bin|xfs-\w+)[\\/][^\\/]+$/.test(file) && realpathSync(file).endsWith(basename(file)))
    return true;
  return setting.allowsBuildTools && !start.startsWith("#!") && /[\\/]node_modules[\\/]/.test(realpathSync(file));
}

export function findProgram(program: string, { cwd, env }: Pick<Setting, "cwd" | "env">): string | undefined {
  const path = env[Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH"] ?? "";
  const folders = /[\\/]/.test(program) ? [""] : path.split(delimiter);
  const extensions = IS_WINDOWS ? [".exe", ".cmd", ""] : [""];
  return folders
    .flatMap((folder) => extensions.map((extension) => resolve(cwd, folder, program + extension)))
    .find((file) => orNothing(() => statSync(file).isFile()));
}

function startOf(file: string): string {
  const bytes = Buffer.alloc(4096);
  orNothing(() => {
    const handle = openSync(file, "r");
    readSync(handle, bytes, 0, bytes.length, 0);
    closeSync(handle);
  });
  return bytes.toString("latin1");
}
