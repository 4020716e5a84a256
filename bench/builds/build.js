// One build in a process of its own: node build.js '{ "dir", "modules", "major", "plugin" }'. Prints what it cost.
const crypto = require("crypto");
const fs = require("fs");
const path = require("path");
const { startStopwatch } = require("../support/stopwatch");

const { dir, modules, major, plugin } = JSON.parse(process.argv[2]);
const webpack = require(major === 4 ? "webpack4" : "webpack");

const PLUGINS = {
  legacy: () => require("../..").legacy(new (require("./module-list").OldModuleList)()),
  ported: () => new (require("./module-list").PortedModuleList)(),
  defined: () => new (require("./manifest").defineManifest(require("../..").definePlugin))(),
  twin: () => require("./manifest").handWrittenManifest(major),
};

/** Fails unless the plugin saw every module. Returns a digest, to compare with the other plugin's output. */
function checkOutput(output) {
  const list = fs.readdirSync(output).find((name) => name.endsWith(".json"));
  const listed = JSON.parse(fs.readFileSync(path.join(output, list), "utf8")).modules.length;
  if (listed !== modules + 1) throw new Error(`"${plugin}" listed ${listed} of ${modules + 1} modules.`);
  const digest = crypto.createHash("sha1");
  for (const name of fs.readdirSync(output)) digest.update(name).update(fs.readFileSync(path.join(output, name)));
  return digest.digest("hex");
}

const output = path.join(dir, "dist");
// Loading the plugin, and the bridge with it, is part of what is timed.
const readStopwatch = startStopwatch();
// The mode with the least work of webpack's own, so that nothing hides an overhead.
const config = { mode: "none", context: dir, output: { path: output }, plugins: [PLUGINS[plugin]()] };
// An old plugin gets an ES5 runtime, and both runs of a pair must write the same bytes.
if (major === 5) config.target = ["web", "es5"];
webpack(config, (error, stats) => {
  const cost = readStopwatch();
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
  console.log(JSON.stringify({ ...cost, digest: checkOutput(output) }));
  fs.rmSync(output, { recursive: true });
});
