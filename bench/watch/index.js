const { inFreshProcess } = require("../support/pairs");
const { inTemporaryFolder } = require("../support/temporary-folder");

const REBUILDS = 200;

module.exports = async function benchmarkWatch() {
  const rows = [];
  for (const major of [4, 5]) {
    const count = await inTemporaryFolder((dir) =>
      inFreshProcess(require.resolve("./rebuild"), { dir, major, rebuilds: REBUILDS }, ["--expose-gc"]),
    );
    rows.push({ name: `old compilations alive after ${REBUILDS} rebuilds, webpack ${major}`, count, limit: 0 });
  }
  return rows;
};
