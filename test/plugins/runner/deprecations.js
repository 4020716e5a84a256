// Counts calls of deprecated functions rather than warnings: Node prints each only once, and a warning can be muted.
const util = require("util");

// Node's own, such as `new Buffer()`, say nothing about webpack's API.
const isNodesOwn = (code) => /^DEP\d+$/.test(code ?? "");
const labelOf = (code, message) => code ?? String(message).split("\n")[0].slice(0, 70);

/** Must run before webpack is loaded. Returns a live `{ [code or message]: calls }`. */
function countDeprecations() {
  const counts = {};
  const { deprecate } = util;

  util.deprecate = (fn, message, code, ...rest) => {
    const deprecated = deprecate(fn, message, code, ...rest);
    if (isNodesOwn(code)) return deprecated;
    const label = labelOf(code, message);
    const counting =
      (invoke) =>
      (...call) => {
        counts[label] = (counts[label] ?? 0) + 1;
        return invoke(...call);
      };
    return new Proxy(deprecated, { apply: counting(Reflect.apply), construct: counting(Reflect.construct) });
  };

  // Some packages call process.emitWarning themselves.
  process.on("warning", ({ name, code, message }) => {
    if (name === "DeprecationWarning" && !isNodesOwn(code)) counts[labelOf(code, message)] ??= 1;
  });
  return counts;
}

module.exports = { countDeprecations };
