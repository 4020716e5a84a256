// Parameters in JavaScript and JSON.
import type { Placeholder, Template } from "./placeholder";
import { escapeFirst, UnsafePlace } from "./placeholder";

type State = "code" | '"' | "'" | "`" | "regex" | "class" | "line" | "block" | "unclear";

const TOKEN = /\s+|(?:[\w$#\\]|(?!\s)[\x80-\uffff])+|\/[/*]|<!--|\+\+|--|\.\.\.|[^]/y;
const WORD = /^[\w$#\x80-\uffff]/;
const BEFORE_OPERAND = /^(await|case|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield)$/;
const LINE_BREAK = /[\n\r\u2028\u2029]/;
const CLOSERS: Partial<Record<State, string>> = { '"': '"', "'": "'", "`": "`", regex: "/" };

/** Follows a script far enough to know whether it is in code, a string, a regular expression or a comment. */
class Lexer {
  state: State = "code";
  /** The last token of code. Any operand is "0". */
  last = "";
  isAfterBackslash = false;
  /** For each open bracket, what `last` is once it has closed. "`" goes back into a template. */
  private readonly brackets: string[] = [];

  read(text: string): void {
    this.isAfterBackslash = false;
    for (let at = 0; at < text.length && this.state !== "unclear";) {
      at = this.state === "code" ? this.readToken(text, at) : this.readCharacter(text, at);
    }
  }

  private readToken(text: string, at: number): number {
    TOKEN.lastIndex = at;
    const [token] = TOKEN.exec(text) as RegExpExecArray;
    const { last } = this;
    if (token === '"' || token === "'" || token === "`") this.state = token;
    else if (token === "//" || token === "<!--") this.state = "line";
    else if (token === "/*") this.state = "block";
    // Only a parser can tell whether that brace closed a block or an object.
    else if (token === "/" && last === "}") this.state = "unclear";
    else if (token === "/" && (WORD.test(last) ? BEFORE_OPERAND.test(last) : last !== "]")) this.state = "regex";
    else if (token === ")" || token === "}") {
      this.last = this.brackets.pop() ?? token;
      if (this.last === "`") this.state = "`";
    } else if (token.trim()) {
      if (token === "(") this.brackets.push(/^(if|for|while|with)$/.test(last) ? ";" : "0");
      if (token === "{") this.brackets.push("}");
      if (token !== "++" && token !== "--") this.last = last === "." && WORD.test(token) ? "0" : token;
    }
    return at + token.length;
  }

  private readCharacter(text: string, at: number): number {
    const [character, { state }] = [text[at], this];
    if (state === "line" || state === "block") {
      if (state === "line" ? !LINE_BREAK.test(character) : !text.startsWith("*/", at)) return at + 1;
      this.state = "code";
      return at + (state === "line" ? 1 : 2);
    }
    if (character === "\\") {
      this.isAfterBackslash = at + 1 === text.length;
      return at + (text.startsWith("\r\n", at + 1) ? 3 : 2);
    }
    if (state === "`" && text.startsWith("${", at)) {
      this.brackets.push("`");
      [this.state, this.last] = ["code", "("];
      return at + 2;
    }
    if (character === CLOSERS[state]) [this.state, this.last] = ["code", "0"];
    else if (state === "regex" && character === "[") this.state = "class";
    else if (state === "class" && character === "]") this.state = "regex";
    else if (state !== "`" && (character === "\n" || character === "\r")) this.state = "unclear";
    return at + 1;
  }
}

// All of these are JSON too, and hold nothing that HTML or a javascript: URL would read in its own way.
const unicodeEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const inString = (text: string): string => text.replace(/[^ -\uffff]|["'`\\<>&\u2028\u2029]/g, unicodeEscape);
const inRegex = (text: string): string => text.replace(/[^\w\x80-\uffff]|[\u2028\u2029]/g, unicodeEscape);

/** Not a number that JavaScript would round, such as a long id. */
const isLiteral = (value: string): boolean =>
  /^(true|false|null)$/.test(value) || (/^-?(0|[1-9]\d*)(\.\d+)?$/.test(value) && value.length <= 15);

function inCode(placeholder: Placeholder, last: string, before: string, after: string): string {
  const { value } = placeholder;
  const isPartOfName = /[\w$]$/.test(before) ? !BEFORE_OPERAND.test(last) : /^[\w$]/.test(after);
  if (isPartOfName && /^[\w$]+$/.test(value)) return value;
  if (last === "." && /\d\.$/.test(before) && /^\d+$/.test(value)) return value;
  if (isPartOfName || /^(\.|var|let|const|function|class|new)$/.test(last) || /^\s*(\(|=(?!=))/.test(after)) {
    const advice = `Put it in a string, as in window["{{${placeholder.key}}}"].`;
    throw new UnsafePlace(placeholder, "as a name in a script", advice);
  }
  if (!isLiteral(value)) return `"${inString(value)}"`;
  return value.startsWith("-") && before.endsWith("-") ? ` ${value}` : value;
}

function inText(value: string, state: State): string {
  if (state === "regex" || state === "class") return inRegex(value) || (state === "regex" ? "(?:)" : "");
  if (state === "block") return inString(value).replace(/[*/]/g, unicodeEscape) || " ";
  return state === "`" ? inString(value).replace(/[${]/g, unicodeEscape) : inString(value);
}

/** With `onlyInStrings`, for what may not be JavaScript at all, a value outside a string is left as it is. */
export function escapeInScript({ texts, placeholders }: Template, onlyInStrings = false): void {
  const lexer = new Lexer();
  placeholders.forEach((placeholder, index) => {
    lexer.read(texts[index]);
    const { state } = lexer;
    const before = texts[index].slice(-20);
    if (onlyInStrings && !/["'`]/.test(state)) return;
    if (lexer.isAfterBackslash) {
      throw new UnsafePlace(placeholder, "after a backslash in a script", "Double the backslash, or remove it.");
    }
    if (state === "unclear" && !/^(0|[1-9]\d*)$/.test(placeholder.value)) {
      const advice = 'A string is left open before it, or a "/" follows a "}". Set a variable to it at the top.';
      throw new UnsafePlace(placeholder, "in a script that cannot be followed that far", advice);
    }
    if (state === "code") {
      placeholder.value = inCode(placeholder, lexer.last, before, texts[index + 1]);
      lexer.last = "0";
    } else {
      const escaped = inText(placeholder.value, state);
      const mayMakeTag = /<[/!]?[a-z-]*$/i.test(before) && placeholder.value !== "";
      placeholder.value = mayMakeTag ? escapeFirst(escaped, unicodeEscape) : escaped;
    }
  });
}
