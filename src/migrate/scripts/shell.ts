// Splits a script of package.json into its commands, with the place of each word. It expands nothing.

export interface Word {
  /** Without its quotes. */
  text: string;
  start: number;
}

export interface ShellCommand {
  /** From the program on. Variables, `cross-env` and redirections are left out. */
  words: Word[];
  /** The program's name, without folder or extension. */
  program: string;
  /** The files that output is redirected to. */
  targets: string[];
}

/** Commands joined by `|`, which make sense only together. */
export interface Pipeline {
  commands: ShellCommand[];
  start: number;
  end: number;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`;
const SUBSTITUTED = String.raw`\$\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|\$\{[^}]*\}|${"`[^`]*`"}`;
const TOKEN = new RegExp(
  String.raw`(#.*)|(\d*[<>]+&?|&>+)|(&&|\|\||[;&|()\n])|(?:${QUOTED}|${SUBSTITUTED}|\\.|[^\s;&|()<>])+`,
  "g",
);
const KEYWORDS = ["if", "then", "elif", "else", "fi", "while", "until", "do", "done", "{", "}", "!", "exec", "time"];
const ASSIGNMENT = /^[A-Za-z_][\w.]*=/;

export const programName = (path: string): string => path.replace(/^.*[\\/]/, "").replace(/\.(cmd|exe|[cm]?js)$/, "");

export function parseScript(script: string): Pipeline[] {
  const pipelines: Pipeline[] = [];
  let pipeline: Pipeline | undefined;
  let command: ShellCommand | undefined;
  let isTarget = false;
  for (const { 0: raw, 1: comment, 2: redirection, 3: operator, index: start = 0 } of script.matchAll(TOKEN)) {
    if (comment || (!command && KEYWORDS.includes(raw))) continue;
    if (operator) {
      command = undefined;
      if (operator !== "|") pipeline = undefined;
      continue;
    }
    if (!pipeline) pipelines.push((pipeline = { commands: [], start, end: start }));
    if (!command) pipeline.commands.push((command = { words: [], program: "", targets: [] }));
    pipeline.end = start + raw.length;
    const text = unquote(raw);
    if (isTarget) command.targets.push(text);
    else if (!redirection && (command.words.length > 0 || !setsVariables(text))) {
      command.words.push({ text, start });
      command.program ||= programName(text);
    }
    isTarget = Boolean(redirection);
  }
  return pipelines;
}

export const commandsOf = (script: string): ShellCommand[] => parseScript(script).flatMap(({ commands }) => commands);

export const argumentsOf = ({ words }: ShellCommand): string[] => words.slice(1).map(({ text }) => text);

const setsVariables = (word: string): boolean => ASSIGNMENT.test(word) || programName(word) === "cross-env";

function unquote(raw: string): string {
  const bare = (quoted: string): string => quoted.slice(1, -1);
  return raw.replace(new RegExp(QUOTED, "g"), (part) =>
    part[0] === "'" ? bare(part) : bare(part).replace(/\\"/g, '"'),
  );
}

/** Replaces stretches of a script, which must not overlap. */
export function splice(script: string, edits: { start: number; end: number; text: string }[]): string {
  return [...edits]
    .sort((a, b) => b.start - a.start)
    .reduce((result, { start, end, text }) => result.slice(0, start) + text + result.slice(end), script);
}
