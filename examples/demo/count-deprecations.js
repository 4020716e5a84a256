// Node prints each deprecation only once, so the calls themselves are counted. Must be loaded before webpack.
const util = require("util");

/** One message for each call. */
const deprecations = [];
const { deprecate } = util;
// Node's own, such as that of `punycode`, depend on the version of Node and not on the config.
const isNodesOwn = (code) => /^DEP\d+$/.test(code ?? "");

util.deprecate = (fn, message, code) => {
  if (isNodesOwn(code)) return deprecate(fn, message, code);
  function counted(...args) {
    deprecations.push(message);
    return new.target ? Reflect.construct(fn, args, new.target) : fn.apply(this, args);
  }
  Object.setPrototypeOf(counted, fn);
  if (fn.prototype) counted.prototype = fn.prototype;
  return counted;
};

// Those that are raised without `util.deprecate`.
process.on("warning", ({ name, code, message }) => {
  if (name === "DeprecationWarning" && !isNodesOwn(code)) deprecations.push(message);
});

module.exports = { deprecations };
