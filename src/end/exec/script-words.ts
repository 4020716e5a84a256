const COMMENT = /^\s*(#|\/\/|\/?\*|rem\s).*/gim;
/** Up to the end of the command, or to where its output goes. */
const ECHO = /\b(echo|printf)\s("[^"$`]*"|'[^']*'|[^\n;&|>("`])*/g;
const QUOTED = /"([^"\n]*)"|'([^'\n]*)'|`([^`]*)`/g;
const VARIABLE = /\$\{[^}]*\}|\$\w+/g;

/** The words of a script that may be paths. Only a shell takes a word outside quotes for one. */
export function pathsInCode(code: string, isShell: boolean): string[] {
  const quoted: string[] = [];
  const statements = code.replace(COMMENT, "");
  const bare = (isShell ? statements.replace(ECHO, "") : statements).replace(QUOTED, (match) => {
    quoted.push(...pathsInText(match.slice(1, -1)));
    return " ";
  });
  const words = [...quoted, ...(isShell ? split(bare) : [])].map((word) => word.replace(/[^\\/]*\*.*/s, ""));
  return [...new Set(words)].filter((word) => word !== "");
}

/** "build finished" is a message, while "cp -r build site" and "surge build/" are commands. */
function pathsInText(text: string): string[] {
  const isSentence = /\s/.test(text) && !/\s--?[a-z]/i.test(text);
  return isSentence ? [text, ...split(text).filter((word) => /[\\/]/.test(word))] : split(text);
}

const split = (text: string): string[] => text.replace(VARIABLE, " ").split(/[\s=:,;@&|<>(){}[\]"'`]+/);
