// Builds published plugins on webpack 4 and 5, alone and through legacy(). See README.md.
const os = require("os");
const { loadCases, selectCases } = require("./runner/cases");
const { tableMismatch, updateTable } = require("./runner/docs-table");
const { checkManifests, refreshManifests } = require("./runner/manifests");
const { modeNamed, passes } = require("./runner/modes");
const { parseOptions } = require("./runner/options");
const { describeRow, tally } = require("./runner/report");
const { runCase } = require("./runner/run-case");
const { createWorkspace } = require("./runner/workspace");

async function runCases(cases, { modes, verbose }) {
  const withProject = modes.some((mode) => modeNamed(mode).plugin === "wrapped");
  const rows = cases.map((spec) => ({ spec, results: {} }));
  const workspaces = {};
  // The workers share one iterator, so each row is taken once.
  const pending = rows.values();

  async function work() {
    for (const row of pending) {
      for (const mode of modes) row.results[mode] = await runCase(row.spec, mode, workspaces[modeNamed(mode).major]);
      console.log(describeRow(row, verbose));
    }
  }

  try {
    for (const { major } of modes.map(modeNamed)) workspaces[major] ??= createWorkspace(major, { withProject });
    await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  } finally {
    if (!verbose) for (const workspace of Object.values(workspaces)) workspace.remove();
  }
  return rows;
}

async function main() {
  const options = parseOptions(process.argv.slice(2));
  const cases = loadCases();
  if (options.refreshHosts) refreshManifests(cases);
  checkManifests(cases);
  if (options.refreshHosts) return;

  const rows = await runCases(selectCases(cases, options.filters), options);
  const verdicts = rows.map(({ spec, results }) => options.modes.every((mode) => passes(spec, mode, results[mode])));
  if (options.update) {
    updateTable(rows);
  } else if (options.coversTable) {
    const mismatch = tableMismatch(rows);
    if (mismatch) console.log(mismatch);
    verdicts.push(!mismatch);
  }

  const failed = verdicts.filter((passed) => !passed).length;
  for (const mode of options.modes) console.log(`${mode}: ${tally(rows, mode)}`);
  console.log(`${verdicts.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}

main().catch((error) => {
  console.error(error.name === "Error" ? error.message : error);
  process.exitCode = 2;
});
