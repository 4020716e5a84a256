// npm run bench -- [name…] [--update]
const { parseArgs } = require("util");
const { updatePage } = require("./support/docs-page");
const { describeHardware } = require("./support/hardware");
const { formatLine, isMissed } = require("./support/rows");

/** Each resolves to rows of `{ name, limit? }` with a `ratio`, and perhaps its `spread` and `cpu`, or a `count`. */
const BENCHMARKS = {
  project: () => require("./project")(),
  legacy: () => require("./builds/legacy")(),
  "define-plugin": () => require("./builds/define-plugin")(),
  require: () => require("./load")(),
  watch: () => require("./watch")(),
  compare: () => require("./compare")(),
  slices: () => require("./slices")(),
  doctor: () => require("./doctor")(),
};

function select(filters) {
  const names = Object.keys(BENCHMARKS);
  const unknown = filters.find((filter) => !names.some((name) => name.includes(filter)));
  if (unknown) throw new Error(`No benchmark is named "${unknown}". There are: ${names.join(", ")}.`);
  return names.filter((name) => filters.length === 0 || filters.some((filter) => name.includes(filter)));
}

async function main() {
  const { values, positionals } = parseArgs({ options: { update: { type: "boolean" } }, allowPositionals: true });
  const names = select(positionals);
  console.log(describeHardware());
  for (const name of names) {
    console.log(`\n${name}`);
    const rows = await BENCHMARKS[name]();
    for (const row of rows) console.log(`  ${formatLine(row)}`);
    if (values.update) await updatePage(name, rows);
    if (rows.some(isMissed)) process.exitCode = 1;
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
