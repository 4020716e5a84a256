// One build of the site: node build.js <4|5> <bridged|unaided>. Prints `{ version, error, deprecations }`.
const { deprecations } = require("./count-deprecations");
const { useWebpack } = require("./use-webpack");

const [major, variant] = process.argv.slice(2);
const webpack = useWebpack(Number(major));

const CONFIGS = {
  bridged: () => require("../site/webpack.config"),
  // It never loads the bridge.
  unaided() {
    const site = require("path").join(__dirname, "../site");
    const Visualizer = require("webpack-visualizer-plugin");
    return { mode: "production", context: site, output: { path: `${site}/dist` }, plugins: [new Visualizer()] };
  },
};

async function build() {
  const compiler = webpack(CONFIGS[variant]());
  const stats = await new Promise((resolve, reject) => {
    compiler.run((error, result) => (error ? reject(error) : resolve(result)));
  });
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only").trim());
}

let error = "The build never finished.";
build().then(
  () => (error = undefined),
  (cause) => (error = String(cause)),
);
// Not earlier, so that a deprecation after the build still counts.
process.once("beforeExit", () => console.log(JSON.stringify({ version: webpack.version, error, deprecations })));
