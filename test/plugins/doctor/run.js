// Measures the doctor against what each published plugin really does on webpack 5.
// node test/plugins/doctor/run.js [--update] [-v] [words in the names of cases]
const os = require("os");
const { parseArgs } = require("util");
const { loadCases, selectCases } = require("../runner/cases");
const { runCase } = require("../runner/run-case");
const { createWorkspace } = require("../runner/workspace");
const { examine } = require("./examine");
const { figuresMismatch, isFlagged, isSilent, updateFigures } = require("./figures");

function faultsOf(row) {
  const { actual, on5, on4 } = row;
  const isClean = actual.outcome === "clean";
  const hasErrors = row.spec.expectErrors;
  return [
    isClean && on5.status !== "ok" && "it is clean, but was not reported ok",
    !isClean && !isSilent(row) && !isFlagged(on5) && "it was not flagged",
    on5.wronglyBlamed.length > 0 && `${on5.wronglyBlamed.join(", ")} got the blame`,
    !hasErrors && on4.report.others?.some(({ name }) => name === "the build") && "it did not build on 4",
    isClean && !hasErrors && on5.report.others?.length > 0 && "a clean project had findings",
    ...[on5, on4].map(({ report }) => report.error),
  ].filter(Boolean);
}

function describeRow(row, verbose) {
  const { spec, actual, on5, on4 } = row;
  const reports = [on5, on4].map(({ report }) => JSON.stringify(report));
  return [
    `${spec.name.padEnd(44)} actual=${actual.outcome}  doctor=${on5.status}  forecast=${on4.status}`,
    ...faultsOf(row).map((fault) => `    FAIL ${fault}`),
    ...(verbose ? reports.map((report) => `    ${report}`) : []),
  ].join("\n");
}

async function measure(cases, verbose) {
  const rows = cases.map((spec) => ({ spec }));
  // The workers share one iterator, so each row is taken once.
  const pending = rows.values();
  const workspaces = {};
  async function work() {
    for (const row of pending) {
      row.actual = await runCase(row.spec, "raw5", workspaces[5]);
      row.on5 = await examine(row.spec, 5, workspaces[5]);
      row.on4 = await examine(row.spec, 4, workspaces[4]);
      console.log(describeRow(row, verbose));
    }
  }
  try {
    for (const major of [4, 5]) workspaces[major] = createWorkspace(major);
    await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  } finally {
    for (const workspace of Object.values(workspaces)) workspace.remove();
  }
  return rows;
}

async function main() {
  const options = { update: { type: "boolean" }, verbose: { type: "boolean", short: "v" } };
  const { values, positionals: words } = parseArgs({ options, allowPositionals: true });
  if (values.update && words.length > 0) throw new Error("--update needs every case, so give it no names.");

  const rows = await measure(selectCases(loadCases(), words), values.verbose);
  const verdicts = rows.map((row) => faultsOf(row).length === 0);
  if (values.update) {
    updateFigures(rows);
  } else if (words.length === 0) {
    const mismatch = figuresMismatch(rows);
    if (mismatch) console.log(mismatch);
    verdicts.push(!mismatch);
  }
  const failed = verdicts.filter((passed) => !passed).length;
  console.log(`${verdicts.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}

main().catch((error) => {
  console.error(error.name === "Error" ? error.message : error);
  process.exitCode = 2;
});
