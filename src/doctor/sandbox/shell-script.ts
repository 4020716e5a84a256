// Takes a shell's command line apart just far enough to leave out steps. Whatever it misreads looks like an unknown
// program, and so is left out too.

export interface Rules {
  /** Given a step's words without their quotes, returns those to run in its place, itself, or nothing. */
  check(words: string[]): string[] | undefined;
  /** Text to add to an assignment, by the variable's name. */
  suffixes: Record<string, string | undefined>;
  onRedirect(file: string): void;
}

const IS_CMD = process.platform === "win32";
/** It does nothing and succeeds, in sh and in cmd.exe. */
const NOTHING = "cd .";
const NOWHERE = IS_CMD ? "NUL" : "/dev/null";
const OPERATOR = /^(?:&&|\|\||;;|[;|()\n]|&(?!>))/;
const REDIRECT = /^(?:\d*(?:>>|>&|>\||<>|<&|>|<)|&>>?)/;
const ASSIGNMENT = /^(\w+)=/;
/** Words after which a step begins. */
const OPENERS = "if then elif else while until do ! { } fi done exec time env command".split(" ");
const SETTERS = ["export", "set"];

interface Token {
  kind: "word" | "operator" | "redirect" | "space";
  text: string;
}

export function restrictScript(script: string, rules: Rules): string {
  let result = "";
  let step: Token[] = [];
  for (const token of tokensOf(script, rules)) {
    if (token.kind !== "operator") step.push(token);
    else [result, step] = [result + restrictStep(step, rules) + token.text, []];
  }
  return result + restrictStep(step, rules);
}

function restrictStep(tokens: Token[], rules: Rules): string {
  const solid = tokens.filter(({ kind }) => kind !== "space");
  const words = solid.filter((token, index) => token.kind === "word" && solid[index - 1]?.kind !== "redirect");
  const start = words.findIndex(({ text }) => !ASSIGNMENT.test(text) && !OPENERS.includes(text));
  const command = start < 0 ? [] : words.slice(start);
  const given = command.map(({ text }) => unquoted(text));
  const kept = command.length === 0 || given[0] === "for" ? given : rules.check(given);
  if (!kept)
    return ` ${[...words.slice(0, start).filter(isKeyword), { text: NOTHING }].map(({ text }) => text).join(" ")} `;

  command.forEach((token, index) => kept[index] !== given[index] && (token.text = quoted(kept[index])));
  for (const token of SETTERS.includes(given[0]) || start < 0 ? words : words.slice(0, start)) {
    token.text += rules.suffixes[ASSIGNMENT.exec(unquoted(token.text))?.[1] ?? ""] ?? "";
  }
  solid.forEach(({ kind, text }, index) => {
    const target = solid[index + 1] as Token | undefined;
    if (kind !== "redirect" || !text.includes(">") || !target || /^(\d|-|\/dev\/\w+|nul)$/i.test(target.text)) return;
    rules.onRedirect(unquoted(target.text));
    target.text = NOWHERE;
  });
  return tokens.map(({ text }) => text).join("");
}

/** As against a word that takes a program, which the built-in `cd` is not. */
const isKeyword = ({ text }: Token): boolean => OPENERS.indexOf(text) >= 0 && !/^(exec|time|env|command)$/.test(text);

function tokensOf(script: string, rules: Rules): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < script.length;) {
    const rest = script.slice(at);
    const patterns = { space: /^(?:(?:[^\S\n]|\\\n)+|#.*)/, redirect: REDIRECT, operator: OPERATOR };
    const [found] = Object.entries(patterns).flatMap(([kind, pattern]) => {
      const text = pattern.exec(rest)?.[0];
      return text ? { kind: kind as Token["kind"], text } : [];
    });
    const word = found ? undefined : readWord(rest, rules);
    tokens.push(found ?? { kind: "word", text: word?.text });
    at += word?.length ?? found.text.length;
  }
  return tokens;
}

/** The commands that it substitutes are restricted too. */
function readWord(rest: string, rules: Rules): { text: string; length: number } {
  let [text, at, quote] = ["", 0, ""];
  while (at < rest.length && (quote || at === 0 || !/[\s;&|()<>]/.test(rest[at]))) {
    const letter = rest[at];
    const isLive = quote !== "'" && !IS_CMD;
    const opener = isLive ? /^(`|\$\((?!\())/.exec(rest.slice(at))?.[0] : undefined;
    if (opener) {
      const end = endOfSubstitution(rest, at + opener.length, opener);
      text += opener + restrictScript(rest.slice(at + opener.length, end), rules) + (rest[end] ?? "");
      at = end + 1;
      continue;
    }
    const length = letter === "\\" && isLive ? 2 : 1;
    if (letter === quote) quote = "";
    else if (!quote && (letter === '"' || (letter === "'" && !IS_CMD))) quote = letter;
    text += rest.slice(at, (at += length));
  }
  return { text, length: at };
}

function endOfSubstitution(text: string, from: number, opener: string): number {
  let depth = 1;
  for (let at = from; at < text.length; at++) {
    if (opener === "`" ? text[at] === "`" : text[at] === ")" && --depth === 0) return at;
    if (text[at] === "(") depth++;
  }
  return text.length;
}

function unquoted(word: string): string {
  if (IS_CMD) return word.replace(/"/g, "");
  return word.replace(
    /'([^']*)'|"((?:[^"\\]|\\[^])*)"|\\([^])/g,
    (_match, single?: string, double?: string, escaped?: string) =>
      single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? escaped ?? "",
  );
}

const quoted = (word: string): string => (IS_CMD ? `"${word}"` : `'${word.replace(/'/g, String.raw`'\''`)}'`);
