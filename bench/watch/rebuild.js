// Watches and rebuilds: node --expose-gc rebuild.js '{ "dir", "major", "rebuilds" }'.
// Prints how many old compilations are still alive while the watcher is open.
const fs = require("fs");
const path = require("path");
const { setTimeout: sleep } = require("timers/promises");
const { useWebpack } = require("../../examples/demo/use-webpack");

const { dir, major, rebuilds } = JSON.parse(process.argv[2]);
const webpack = useWebpack(major);
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { checkPublished, createSuite } = require("./suite");

const QUIET_MS = 500;
const POLL_MS = 60;
const write = (name, text) => fs.writeFileSync(path.join(dir, name), text);
const latest = {};

/** The slice changes in every tenth rebuild. The other modules stay in webpack's cache throughout. */
function edit(round) {
  if (round % 10 === 0) write("partials/header.html", (latest.slice = `<header>slice ${round}</header>`));
  write("src/edited.js", `export default "${(latest.script = `script ${round}.`)}";`);
}

/** A watcher can miss an edit that closely follows another, so it is repeated. */
async function editUntil(round, isBuilt) {
  for (let attempt = 0; attempt < 60; attempt++) {
    edit(round);
    for (const deadline = Date.now() + QUIET_MS; Date.now() < deadline;) {
      await sleep(POLL_MS);
      if (isBuilt()) return;
    }
  }
  throw new Error(`Edit ${round} was never built.`);
}

function writeProject() {
  for (const folder of ["src", "partials", "published", "dist"]) fs.mkdirSync(path.join(dir, folder));
  write("src/index.js", 'import text from "./edited.js"; import("./lazy.js").then(({ show }) => show(text));');
  write("src/lazy.js", "export const show = (text) => console.log(text);");
  write("page.html", '<!doctype html><body><!-- inject:name="header" --></body>');
  edit(0);
}

async function main() {
  writeProject();
  const plugins = [new HtmlWebpackPlugin({ template: "page.html" }), ...createSuite(dir)];
  const compiler = webpack({
    mode: "development",
    devtool: false,
    context: dir,
    output: { path: path.join(dir, "dist") },
    plugins,
  });
  const compilations = [];
  compiler.hooks.thisCompilation.tap("Bench", (compilation) => void compilations.push(new WeakRef(compilation)));

  let built = "";
  const watching = compiler.watch({ aggregateTimeout: 1 }, (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
    built = fs.readFileSync(path.join(dir, "dist/main.js"), "utf8");
  });
  for (let round = 0; round <= rebuilds; round++) await editUntil(round, () => built.includes(latest.script));
  for (let seen; seen !== compilations.length; await sleep(QUIET_MS)) seen = compilations.length;
  checkPublished(dir, latest);

  // More than once, since a weak entry can go only after its key has.
  for (let pass = 0; pass < 3; pass++) await sleep(10).then(globalThis.gc);
  console.log(compilations.slice(0, -1).filter((ref) => ref.deref()).length);
  watching.close(() => {});
}

main();
