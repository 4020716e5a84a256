// What a run prints. A row is `{ spec, results: { [mode]: result } }`.
const { passes, passingOutcomes } = require("./modes");

const OUTCOME_ORDER = ["clean", "refused", "warns", "flagged", "wrong", "crash", "hang"];

function explanation({ deprecations, detail, dir }, verbose) {
  const calls = Object.entries(deprecations).map(([label, count]) => `${label} (${count})`);
  const lines = [...detail.split("\n"), calls.join(", ")].filter((line) => line.trim());
  return verbose ? [...lines, dir].join("\n      ") : lines.slice(0, 2).join(" | ").slice(0, 170);
}

function describeRow({ spec, results }, verbose) {
  const entries = Object.entries(results);
  const lines = [`${spec.name.padEnd(44)} ${entries.map(([mode, { outcome }]) => `${mode}=${outcome}`).join("  ")}`];
  for (const [mode, result] of entries) {
    if (!passes(spec, mode, result)) {
      lines.push(
        `    FAIL ${mode} must be ${passingOutcomes(spec, mode).join(" or ")}: ${explanation(result, verbose)}`,
      );
    } else if (verbose) {
      lines.push(`    ${mode}: ${explanation(result, verbose)}`);
    }
  }
  return lines.join("\n");
}

/** For example "5 clean, 11 warns, 45 crash". */
function tally(rows, mode, labels = {}) {
  return OUTCOME_ORDER.map((outcome) => [outcome, rows.filter(({ results }) => results[mode].outcome === outcome)])
    .filter(([, matching]) => matching.length > 0)
    .map(([outcome, matching]) => `${matching.length} ${labels[outcome] ?? outcome}`)
    .join(", ");
}

module.exports = { describeRow, tally };
