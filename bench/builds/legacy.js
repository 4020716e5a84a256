const { compareBuilds } = require("./compare");

const LIMIT = 1.05;

module.exports = async function benchmarkLegacy() {
  const rows = [];
  for (const [modules, pairs] of [
    [3000, 30],
    [30_000, 5],
  ]) {
    rows.push({
      name: `legacy() against a port by hand, ${modules.toLocaleString("en")} modules, ${pairs} pairs`,
      limit: LIMIT,
      ...(await compareBuilds("legacy", "ported", { modules, major: 5, pairs })),
    });
  }
  const [small, large] = rows;
  return [
    ...rows,
    { name: "the ratio at 30,000 modules over that at 3,000", ratio: large.ratio / small.ratio, limit: 1 },
  ];
};
