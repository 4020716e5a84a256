// Runs a handler that is given runtime code, and makes sure that what it meant to change has changed.
import { refusal } from "../scope/refuse";
import type { Fn, Scope } from "../scope/scope";
import { isForWebpack4, peek } from "../scope/scope";
import type { Chunk, Compilation } from "../shapes";
import type { Search } from "../warnings/text-searches";
import { expectMatch, isFound, namesCode, namesRuntime } from "../warnings/text-searches";
import { overhearingSearches, REPLACING, SEARCHING } from "../warnings/text-searches";
import { tracedTo, warn } from "../warnings/warn";
import type { OldText } from "./old-text";
import { AS_IT_IS, OLD_TEXTS, PLACEHOLDER } from "./old-text";

/** Variables of webpack 4's runtime that code from a plugin may use, with their names today. */
const RUNTIME_VARIABLES = { installedModules: "__webpack_module_cache__", modules: "__webpack_modules__" };
const LOST_VARIABLES =
  /(?<![.\w$])(installedChunks|jsonpScriptSrc|webpackJsonpCallback|deferredModules|hotCurrentHash)\b/;

const toText = (value: unknown): unknown => (Array.isArray(value) ? value.join("\n") : value);

export const oldTextFor = (hook: string, scope: Scope): OldText =>
  (isForWebpack4(scope) && OLD_TEXTS[hook]) || AS_IT_IS;

export function editingRuntime(fn: Fn, hook: string, compilation: Compilation, scope: Scope): Fn {
  const api = `mainTemplate.hooks.${hook}`;
  const tapped = new Error();
  return (given, chunk, ...rest) => {
    const code = given as string;
    const text = oldTextFor(hook, scope);
    const shown = text.show(code);
    const hasNoCode = shown.includes(PLACEHOLDER);
    let wasRead = false;
    const isUnchanged = (): boolean => typeof answer !== "string" || answer.trim() === shown.trim();

    const check = (search: Search): void => {
      const isGiven = search.text.includes(PLACEHOLDER) || (shown !== "" && sharesLine(search.text, shown));
      const isReplacing = REPLACING.includes(search.method);
      wasRead ||= isGiven && (search.method === "split" || (namesCode(search) && !isFound(search)));
      if (isGiven && namesCode(search))
        expectMatch(search, api, scope, compilation, () => isReplacing || isUnchanged());
      else if (namesRuntime(search)) expectMatch(search, api, scope, compilation, () => isReplacing || wasRead);
    };
    const run = (): unknown => toText(fn(shown, chunk, ...rest));
    const answer = isForWebpack4(scope) ? overhearingSearches(SEARCHING, check, run) : run();

    if (hook === "bootstrap" && wasRead && isUnchanged() && loadsChunks(chunk as Chunk)) {
      const refused = refusal(scope, `the code of webpack 4's chunk loader in ${api}`, "a RuntimeModule");
      const errors = peek(() => compilation.errors);
      if (!errors.some((error) => String(error) === String(refused))) errors.push(tracedTo(tapped, refused));
    } else if (hasNoCode && typeof answer === "string" && !answer.includes(PLACEHOLDER) && hook !== "bootstrap") {
      warn(
        scope,
        {
          code: "LEGACY_REPLACEMENT_MISSED",
          api,
          problem: `it puts its own code in place of webpack's in ${api}. On webpack 5 both are in the bundle.`,
          replacement: "a RuntimeModule",
        },
        tapped,
      );
    }
    if (typeof answer !== "string") return answer;
    return answer === shown ? code : withRuntimeVariables(text.restore(answer, code), code, api, scope);
  };
}

/** Whether `text` is the code, or an edit of it. */
function sharesLine(text: string, code: string): boolean {
  const lines = code.split("\n").filter((line) => line.length > 10);
  return text.includes("\n") && lines.some((line) => text.includes(line));
}

/** webpack 4 wrote no chunk loader for a runtime that is alone. */
const loadsChunks = (chunk: Chunk): boolean =>
  [...chunk.groupsIterable].some((group) => group.chunks.length > 1 || [...group.childrenIterable].length > 0);

/** Code that names a variable which no longer exists would build, and then fail in the browser. */
function withRuntimeVariables(text: string, before: string, api: string, scope: Scope): string {
  const added = text.replace(before, "").replace(/\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g, "");
  const lostName = LOST_VARIABLES.exec(added)?.[1];
  if (lostName && !new RegExp(`(var|let|const) ${lostName}\\b`).test(added)) {
    throw refusal(scope, `the runtime's variable ${lostName} in ${api}`, "a RuntimeModule");
  }
  const aliases = Object.entries(RUNTIME_VARIABLES)
    .filter(([old]) => new RegExp(`(?<![.\\w$])${old}\\b`).test(added))
    .map(([old, current]) => `var ${old} = ${current};\n`);
  // What follows in webpack 5's runtime starts with a bracket, which would continue an open statement.
  return aliases.join("") + text + (/\S/.test(added) && !/;\s*$/.test(text) ? "\n;" : "");
}
