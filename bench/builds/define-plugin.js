const { compareBuilds } = require("./compare");

const LIMIT = 1.02;
const PAIRS = 20;

module.exports = async function benchmarkDefinePlugin() {
  const rows = [];
  for (const major of [4, 5]) {
    rows.push({
      name: `definePlugin against its hand-written twin, webpack ${major}, ${PAIRS} pairs`,
      limit: LIMIT,
      ...(await compareBuilds("defined", "twin", { modules: 3000, major, pairs: PAIRS })),
    });
  }
  return rows;
};
