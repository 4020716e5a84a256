// The table of results in docs/plugins.md.
const fs = require("fs");
const path = require("path");
const { packageOf } = require("./cases");
const { tally } = require("./report");

const DOC = path.join(__dirname, "..", "..", "..", "docs", "plugins.md");
const BETWEEN_MARKERS = /(?<=<!-- results:start -->\n)[^]*(?=<!-- results:end -->)/;
const COLUMNS = {
  raw5: "Alone on webpack 5",
  legacy5: "With `legacy()` on webpack 5",
  legacy4: "With `legacy()` on webpack 4",
};
const TOTAL_LABELS = { warns: "warn" };

// Padded as Prettier pads it, so that the generated file passes the lint.
function markdownTable(header, body) {
  const widths = header.map((_, column) => Math.max(...[header, ...body].map((cells) => cells[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [header, widths.map((width) => "-".repeat(width)), ...body].map(line).join("\n");
}

function render(rows) {
  const modes = Object.keys(COLUMNS);
  const body = rows.map(({ spec, results }) => {
    const { name, version } = packageOf(spec);
    return [name, version, ...modes.map((mode) => results[mode].outcome)];
  });
  const totals = modes.map((mode) => `${COLUMNS[mode]}: ${tally(rows, mode, TOTAL_LABELS)}.`);
  const table = markdownTable(["Plugin", "Version", ...Object.values(COLUMNS)], body);
  return `\n${rows.length} plugins. ${totals.join(" ")}\n\n${table}\n\n`;
}

function readDoc() {
  const doc = fs.readFileSync(DOC, "utf8");
  if (!BETWEEN_MARKERS.test(doc)) throw new Error("docs/plugins.md has lost its results:start or results:end comment.");
  return doc;
}

function updateTable(rows) {
  const doc = readDoc().replace(BETWEEN_MARKERS, () => render(rows));
  fs.writeFileSync(DOC, doc);
}

/** How the documented table differs from this run, or undefined when it matches. */
function tableMismatch(rows) {
  const [documented] = BETWEEN_MARKERS.exec(readDoc());
  const measured = render(rows);
  if (documented === measured) return undefined;
  const [before, after] = [documented, measured].map((text) => text.replace(/ +/g, " ").split("\n"));
  return [
    "FAIL docs/plugins.md does not match this run. To rewrite it: npm run test:plugins -- --update",
    ...before.filter((line) => !after.includes(line)).map((line) => `  - ${line}`),
    ...after.filter((line) => !before.includes(line)).map((line) => `  + ${line}`),
  ].join("\n");
}

module.exports = { tableMismatch, updateTable };
