// Records every call of a deprecated function. Node prints each warning only once, so listening would miss most.
// Must be loaded before webpack.
const util = require("util");

const calls = [];
const { deprecate } = util;
const isNodesOwn = (code) => /^DEP\d+$/.test(code ?? "");

util.deprecate = (fn, message, code) => {
  if (isNodesOwn(code)) return deprecate(fn, message, code);
  const record = () => calls.push(code ?? message.split("\n")[0]);
  // A copy, as Node makes one: webpack sets properties on the result.
  function deprecated(...args) {
    record();
    return new.target ? Reflect.construct(fn, args, new.target) : fn.apply(this, args);
  }
  Object.setPrototypeOf(deprecated, fn);
  if (fn.prototype) deprecated.prototype = fn.prototype;
  return deprecated;
};

/** The distinct deprecations since the last call. */
exports.takeDeprecations = () => [...new Set(calls.splice(0))];
