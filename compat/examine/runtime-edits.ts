// Notices a plugin that replaces text of webpack 4's runtime, without legacy()'s help.
import { OLD_TEXTS, PLACEHOLDER } from "../legacy/runtime/old-text";
import { isGivenOutput } from "../legacy/warnings/output-edits";
import type { Search } from "../legacy/warnings/text-searches";
import { isFound, namesCode, namesRuntime, overhearingSearches, REPLACING } from "../legacy/warnings/text-searches";

export interface RuntimeEdit {
  pattern: string;
  isFound: boolean;
  /** Whether webpack 5 may have that text too. */
  mayBeKept: boolean;
  /** Whether legacy() shows the plugin webpack 4's text there. */
  isRestored: boolean;
}

const ONLY_IN_WEBPACK_4 =
  /installedModules|webpackJsonp(?!Callback)|jsonpScriptSrc|jsonpArray|[dD]eferredModules|(?<!_)modules\\?\[moduleId|hotCreateRequire/;

/** Whether the handlers of a hook get the runtime's code, or files that hold it. */
export const isGivenCode = (owner: string, hook: string): boolean =>
  (owner === "mainTemplate" && !/^(assetPath|renderManifest|globalHash\w*|hash\w*)$/.test(hook)) || isGivenOutput(hook);

/** Runs the synchronous part of such a handler, whose first argument is `given`. */
export function overhearingEdits<Result>(
  hook: string,
  given: unknown,
  listener: (edit: RuntimeEdit) => void,
  work: () => Result,
): Result {
  const oldText = OLD_TEXTS[hook];
  const isRestored = oldText !== undefined && !oldText.show("").includes(PLACEHOLDER);
  const check = (search: Search): void => {
    const isOfGiven = search.text === given && namesCode(search);
    if (!isOfGiven && !namesRuntime(search)) return;
    const pattern = typeof search.pattern === "string" ? JSON.stringify(search.pattern) : String(search.pattern);
    const mayBeKept = !isOfGiven && !ONLY_IN_WEBPACK_4.test(pattern);
    listener({ pattern: pattern.slice(0, 120), isFound: isFound(search), mayBeKept, isRestored });
  };
  return overhearingSearches(REPLACING, check, work, () => true);
}
