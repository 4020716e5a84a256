// The doctor on a project with ten old plugins, against one build of that project with the plugins wrapped.
const { comparePairs } = require("../support/pairs");
const { inTemporaryFolder } = require("../support/temporary-folder");
const { writeProject } = require("./project");

const LIMIT = 5;
const PAIRS = 3;

module.exports = async function benchmarkDoctor() {
  const rows = [];
  for (const modules of [100, 2000]) {
    const { ratio, spread } = await inTemporaryFolder((dir) => {
      writeProject(dir, modules);
      return comparePairs(require.resolve("./time"), { dir, task: "doctor" }, { dir, task: "build" }, PAIRS);
    });
    rows.push({ name: `Ten old plugins, ${modules} modules, ${PAIRS} pairs`, limit: LIMIT, ratio, spread });
  }
  return rows;
};
