// npm run test:matrix [-- <row or version>… [-- <jest's arguments>]]
const { spawnSync } = require("child_process");
const fs = require("fs");
const path = require("path");
const programs = require("../support/programs");
const { chooseRows } = require("./choose");
const { createWorkspace } = require("./workspace");

function environmentOf({ needsMd4 }) {
  const options = [process.env.NODE_OPTIONS, needsMd4 && "--openssl-legacy-provider"];
  return { ...process.env, NODE_OPTIONS: options.filter(Boolean).join(" ") };
}

function passes(row, jestArguments) {
  const node = row.node ? programs.node(row.node) : process.execPath;
  const dir = createWorkspace(row);
  try {
    // Among the row's files, jest's arguments may choose.
    const files = row.tests.flatMap((file) => ["--testMatch", path.join(dir, file)]);
    // Also those that `npm test` leaves to another command.
    files.push("--testPathIgnorePatterns", "/node_modules/");
    const preload = row.node === 14 ? ["--require", require.resolve("./node-14")] : [];
    const args = [...preload, path.join(dir, "node_modules/jest/bin/jest.js"), ...jestArguments, ...files];
    return spawnSync(node, args, { cwd: dir, env: environmentOf(row), stdio: "inherit" }).status === 0;
  } finally {
    fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
  }
}

function main(args) {
  const split = args.includes("--") ? args.indexOf("--") : args.length;
  const rows = chooseRows(args.slice(0, split));
  const failed = rows.filter((row) => {
    console.log(`\n${row.name}: ${Object.values(row.packages ?? {}).join(", ") || "the dev dependencies"}`);
    return !passes(row, args.slice(split + 1));
  });
  console.log(`\n${rows.map((row) => `${failed.includes(row) ? "FAIL" : "ok  "} ${row.name}`).join("\n")}`);
  return failed.length === 0 ? 0 : 1;
}

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
