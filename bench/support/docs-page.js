const fs = require("fs");
const path = require("path");
const prettier = require("prettier");
const { describeHardware } = require("./hardware");
const { cellsOf } = require("./rows");

const PAGE = path.join(__dirname, "../../docs/performance.md");
const HEADINGS = { name: "Measure", result: "Result", limit: "Limit", cpu: "CPU time", peak: "Peak memory" };

function formatTable(rows) {
  const cells = rows.map(cellsOf);
  const columns = Object.keys(HEADINGS).filter((column) => cells.some((row) => row[column]));
  const line = (cell) => `| ${columns.map(cell).join(" | ")} |`;
  const [headings, ...body] = [HEADINGS, ...cells].map((row) => line((column) => row[column]));
  return [headings, line(() => "---"), ...body].join("\n");
}

/** Each table has its own hardware line, since a filtered run rewrites only some of them. */
async function updatePage(benchmark, rows) {
  const [start, end] = [`<!-- bench:${benchmark} -->`, `<!-- /bench:${benchmark} -->`];
  const page = fs.readFileSync(PAGE, "utf8");
  if (!page.includes(start) || !page.includes(end)) throw new Error(`${PAGE} lacks ${start} or ${end}.`);
  const results = `${start}\n\n${formatTable(rows)}\n\nMeasured on ${describeHardware()}.\n\n`;
  const updated = page.slice(0, page.indexOf(start)) + results + page.slice(page.indexOf(end));
  fs.writeFileSync(PAGE, await prettier.format(updated, { ...(await prettier.resolveConfig(PAGE)), filepath: PAGE }));
}

module.exports = { updatePage };
