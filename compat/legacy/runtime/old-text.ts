// The code that the main template's hooks were given, as far as webpack 5's can be put in webpack 4's words.

export interface OldText {
  /** What the handler gets for webpack 5's code. */
  show(code: string): string;
  /** The way back, for the handler's answer. */
  restore(answer: string, code: string): string;
  /** For the calls that come before there is any code. */
  sample: string;
}

/** webpack 5 builds these parts from runtime modules, and passes the hook nothing. This takes the code's place. */
export const PLACEHOLDER = "/* (webpack's own code) */";

const WITHOUT_CODE: OldText = {
  show: (code) => `${PLACEHOLDER}${code && "\n"}${code}`,
  restore: (answer) => answer.split(`${PLACEHOLDER}\n`).join("").split(PLACEHOLDER).join(""),
  sample: "",
};

const execute = (require: string): string =>
  `modules[moduleId].call(module.exports, module, module.exports, ${require});`;
const HOT_REQUIRE = "hotCreateRequire(moduleId)";

const REQUIRE: OldText = {
  show: (code) =>
    code
      .replace(/\w+ cachedModule = .*\nif \(cachedModule !== undefined\) \{/, "if(installedModules[moduleId]) {")
      .replace(/\bcachedModule\b/g, "installedModules[moduleId]")
      .replace(/\b__webpack_module_cache__\b/g, "installedModules")
      .replace(/\w+( module = installedModules\[moduleId\] = \{)(?!\n\ti:)/, "var$1\n\ti: moduleId,\n\tl: false,")
      .replace(/\t*__webpack_modules__\[moduleId\](\.call)?\(.*\);/, execute("__webpack_require__"))
      .replace(/\t*execOptions\.factory\.call\(.*\);/, execute(HOT_REQUIRE))
      .replace(/(?<!true;\n\n)\/\/ Return the exports/, "// Flag the module as loaded\nmodule.l = true;\n\n$&"),
  restore(answer, code) {
    const isIntercepted = code.includes("execOptions");
    const direct = isIntercepted ? answer.replace(/\bmodules\[moduleId\](?=\.call)/g, "execOptions.factory") : answer;
    return direct.split(HOT_REQUIRE).join("execOptions.require");
  },
  sample: [
    "if(installedModules[moduleId]) {\n\treturn installedModules[moduleId].exports;\n}",
    "var module = installedModules[moduleId] = {\n\ti: moduleId,\n\tl: false,\n\texports: {}\n};",
    execute("__webpack_require__"),
    "return module.exports;",
  ].join("\n"),
};

const SCRIPT_URL = "jsonpScriptSrc(chunkId)";

const JSONP_SCRIPT: OldText = {
  show: (code) => code.replace("script.src = url;", `script.src = ${SCRIPT_URL};`),
  restore: (answer) => answer.split(SCRIPT_URL).join("url"),
  sample: "",
};

const start = (id: string): string => `return __webpack_require__(__webpack_require__.s = ${id});`;

const STARTUP: OldText = {
  show: (code) =>
    code.replace(
      /(?:var|let|const) __webpack_exports__ = __webpack_require__\((?:__webpack_require__\.s = )?("[^"]*"|\d+)\);\s*return __webpack_exports__;$/,
      (_match, id: string) => start(id),
    ),
  restore: (answer) => answer,
  sample: start("0"),
};

export const AS_IT_IS: OldText = { show: (code) => code, restore: (answer) => answer, sample: "" };

export const OLD_TEXTS: Record<string, OldText | undefined> = {
  bootstrap: WITHOUT_CODE,
  localVars: WITHOUT_CODE,
  requireExtensions: WITHOUT_CODE,
  requireEnsure: WITHOUT_CODE,
  require: REQUIRE,
  jsonpScript: JSONP_SCRIPT,
  startup: STARTUP,
};
