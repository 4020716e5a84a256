const { comparePairs } = require("../support/pairs");

const LIMIT = 0.1;
const PAIRS = 10;

module.exports = async function benchmarkRequire() {
  const rows = [];
  for (const major of [4, 5]) {
    rows.push({
      name: `require() against loading webpack ${major} and making a compiler, ${PAIRS} pairs`,
      limit: LIMIT,
      ...(await comparePairs(require.resolve("./load"), "bridge", `webpack${major}`, PAIRS)),
    });
  }
  return rows;
};
