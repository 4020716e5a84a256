// Builds examples/site with its one config on webpack 4 and on 5, and the old plugin alone for comparison.
const { execFileSync } = require("child_process");
const path = require("path");
const { clearOutput, inspectOutput, PUBLISHED } = require("./site-output");

/** Each build has a process of its own, since plugins bind themselves to the webpack that they first load. */
function build(major, variant) {
  clearOutput();
  const printed = execFileSync(process.execPath, [path.join(__dirname, "build.js"), major, variant]);
  return { ...JSON.parse(printed), ...inspectOutput() };
}

const outcome = ({ error }) => error?.split("\n")[0] ?? "ok";
const pagesWith = (part) => (result) => `${result.pages.filter((page) => page[part]).length} of ${result.pages.length}`;

const ROWS = {
  Build: outcome,
  "Pages with the shared header": pagesWith("hasHeader"),
  "Pages with the shared footer": pagesWith("hasFooter"),
  "Report of the old plugin": ({ report }) => report ?? "none",
  "Files published by the done hook": ({ published }) => published.length,
  "Calls of deprecated functions": ({ deprecations }) => deprecations.length,
};

function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)));
  for (const row of rows) {
    const cells = row.map((cell, column) => String(cell).padEnd(widths[column]));
    console.log(`  ${cells.join("   ")}`.trimEnd());
  }
}

const isGood = ({ error, deprecations, report, pages }) =>
  !error && deprecations.length === 0 && report && pages.length > 0 && pages.every((p) => p.hasHeader && p.hasFooter);

const unaided = ["4", "5"].map((major) => build(major, "unaided"));
const bridged = ["4", "5"].map((major) => build(major, "bridged"));

console.log("examples/site/webpack.config.js, in production mode:\n");
printTable([
  ["", ...bridged.map(({ version }) => `webpack ${version}`)],
  ...Object.entries(ROWS).map(([label, read]) => [label, ...bridged.map(read)]),
]);

console.log("\nThe same webpack-visualizer-plugin without legacy():\n");
printTable(
  unaided.map(({ version, error, deprecations }) => [
    `webpack ${version}`,
    error ? `fails: ${outcome({ error })}` : `builds; calls of deprecated functions: ${deprecations.length}`,
  ]),
);

if (bridged.every(isGood)) {
  console.log(`\nThe site is in ${path.relative(process.cwd(), PUBLISHED)}.`);
} else {
  for (const { error, deprecations } of bridged) console.error([error ?? "", ...new Set(deprecations)].join("\n"));
  process.exitCode = 1;
}
