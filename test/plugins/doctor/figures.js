// The measured figures in docs/doctor.md. A row is `{ spec, actual, on5, on4 }`.
const fs = require("fs");
const path = require("path");

const DOC = path.join(__dirname, "..", "..", "..", "docs", "doctor.md");
const BETWEEN_MARKERS = /(?<=<!-- figures:start -->\n)[^]*(?=<!-- figures:end -->)/;
const EXPECTED = { crash: "broken", hang: "broken", wrong: "broken", warns: "deprecated", clean: "ok" };

const isFlagged = ({ status }) => status === "broken" || status === "deprecated";
const isSilent = ({ actual }) => actual.outcome === "wrong" && Object.keys(actual.deprecations).length === 0;

const GROUPS = {
  "Crashes or hangs": ({ actual }) => actual.outcome === "crash" || actual.outcome === "hang",
  "Works, and warns": ({ actual }) => actual.outcome === "warns",
  "Is wrong, and warns": (row) => row.actual.outcome === "wrong" && !isSilent(row),
  "Is silently wrong": isSilent,
  "Is clean": ({ actual }) => actual.outcome === "clean",
};

// Padded as Prettier pads it.
function markdownTable(lines) {
  const widths = lines[0].map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [lines[0], widths.map((width) => "-".repeat(width)), ...lines.slice(1)].map(line).join("\n");
}

function render(rows) {
  const count = (some, test) => String(some.filter(test).length);
  const table = markdownTable([
    ["On webpack 5 the plugin", "Plugins", "Flagged on webpack 5", "Flagged by the forecast"],
    ...Object.entries(GROUPS).map(([label, belongs]) => {
      const group = rows.filter(belongs);
      const flagged = ["on5", "on4"].map((run) => count(group, (row) => isFlagged(row[run])));
      return [label, String(group.length), ...flagged];
    }),
  ]);
  const exact = count(rows, ({ actual, on4 }) => on4.status === EXPECTED[actual.outcome]);
  const rough = count(rows, ({ actual, on4 }) => isFlagged(on4) === (actual.outcome !== "clean"));
  return (
    `\n${table}\n\nThe forecast gives the right status for ${exact} of the ${rows.length} plugins. ` +
    `It is right about whether a plugin needs attention\nfor ${rough}.\n\n`
  );
}

function updateFigures(rows) {
  fs.writeFileSync(
    DOC,
    fs.readFileSync(DOC, "utf8").replace(BETWEEN_MARKERS, () => render(rows)),
  );
}

/** How the documented figures differ from this run, or undefined when they match. */
function figuresMismatch(rows) {
  const [documented] = BETWEEN_MARKERS.exec(fs.readFileSync(DOC, "utf8")) ?? [];
  if (documented === render(rows)) return undefined;
  return `FAIL docs/doctor.md does not match this run. To rewrite it: npm run test:doctor-accuracy -- --update\n${render(rows)}`;
}

module.exports = { figuresMismatch, isFlagged, isSilent, updateFigures };
