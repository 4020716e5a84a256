const { comparePairs } = require("../support/pairs");
const { inTemporaryFolder } = require("../support/temporary-folder");
const { writeApp } = require("./app");

/** The time of a build with the plugin `ours` over that with `theirs`. */
function compareBuilds(ours, theirs, { modules, major, pairs }) {
  return inTemporaryFolder((dir) => {
    writeApp(dir, modules);
    const job = (plugin) => ({ dir, modules, major, plugin });
    return comparePairs(require.resolve("./build"), job(ours), job(theirs), pairs);
  });
}

module.exports = { compareBuilds };
