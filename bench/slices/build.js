// One build in a process of its own: node build.js '{ "dir", "major", "maker", "filler", "digest" }'. Prints what it cost.
const crypto = require("crypto");
const fs = require("fs");
const Module = require("module");
const path = require("path");
const { startStopwatch } = require("../support/stopwatch");
const { SLICE_NAMES } = require("./site");

const { dir, major, maker, filler, digest: wantsDigest } = JSON.parse(process.argv[2]);

const ALIASES =
  major === 4
    ? {
        webpack: "webpack4",
        "copy-webpack-plugin": "copy-webpack-plugin6",
        "html-webpack-plugin": "html-webpack-plugin4",
      }
    : {};
const resolve = Module._resolveFilename;
Module._resolveFilename = function (request, ...rest) {
  const aliased = request.replace(/^[a-z-]+(?=\/|$)/, (name) => (Object.hasOwn(ALIASES, name) ? ALIASES[name] : name));
  return resolve.call(this, aliased, ...rest);
};
const webpack = require("webpack");

const partial = (name) => path.join(dir, `partials/${name}.html`);

const fillMarkers = (html, slices) => html.replace(/<!-- inject:name="(.*?)" -->/g, (_marker, name) => slices[name]);
const readSlices = () => Object.fromEntries(SLICE_NAMES.map((name) => [name, fs.readFileSync(partial(name), "utf8")]));

function onAssets(compiler, edit) {
  const { RawSource } = webpack.sources ?? require("webpack-sources");
  const editAll = (assets) => void edit(assets, RawSource);
  if (major === 4) compiler.hooks.emit.tap("Bare", (compilation) => editAll(compilation.assets));
  else compiler.hooks.thisCompilation.tap("Bare", ({ hooks }) => hooks.processAssets.tap("Bare", editAll));
}

/** The least that does the job: slices read once, one regular expression, no thought for context or encodings. */
function barePlugin(compiler) {
  const slices = readSlices();
  onAssets(compiler, (assets, RawSource) => {
    for (const name of Object.keys(assets).filter((each) => each.endsWith(".html"))) {
      assets[name] = new RawSource(fillMarkers(assets[name].source().toString(), slices));
    }
  });
}

/** Does none of the job. It is handed the finished pages, made before the clock starts, and only puts them in place. */
function prepareFloor() {
  const slices = readSlices();
  const finish = (name) => Buffer.from(fillMarkers(fs.readFileSync(path.join(dir, "pages", name), "utf8"), slices));
  const pages = fs.readdirSync(path.join(dir, "pages")).map((name) => [name, finish(name)]);
  return (compiler) =>
    onAssets(compiler, (assets, RawSource) => pages.forEach(([name, bytes]) => (assets[name] = new RawSource(bytes))));
}

const MAKERS = {
  copy: () => [new (require("copy-webpack-plugin"))({ patterns: [{ from: "pages" }] })],
  html() {
    const HtmlWebpackPlugin = require("html-webpack-plugin");
    const page = (filename) => new HtmlWebpackPlugin({ filename, template: `pages/${filename}`, minify: false });
    return fs.readdirSync(path.join(dir, "pages")).map(page);
  },
};

const FILLERS = {
  slices: () => new (require("../..").StaticPageSlice)({ dir: "partials" }),
  bare: () => barePlugin,
  floor: () => floorPlugin,
  partials: () =>
    new (require("html-webpack-partials-plugin"))(
      SLICE_NAMES.map((name) => ({ path: partial(name), template_filename: "*" })),
    ),
};

/** Fails unless every page has every slice. Returns a digest, to compare with the other plugin's pages. */
function checkPages(output) {
  const digest = crypto.createHash("sha1");
  for (const name of fs.readdirSync(path.join(dir, "pages"))) {
    const bytes = fs.readFileSync(path.join(output, name));
    const lacking = SLICE_NAMES.find((slice) => !bytes.includes(`<aside id="${slice}">`));
    if (lacking) throw new Error(`With "${filler}", ${name} lacks the slice ${lacking}.`);
    digest.update(bytes);
  }
  return digest.digest("hex");
}

const output = path.join(dir, "dist");
const pageMakers = MAKERS[maker]();
const floorPlugin = filler === "floor" && prepareFloor();
const readStopwatch = startStopwatch();
// Loading the plugin under test is part of what is timed. A minimizer would drown any difference.
const config = {
  mode: "production",
  context: dir,
  entry: "./index.js",
  output: { path: output },
  optimization: { minimize: false },
  performance: false,
  plugins: [...pageMakers, FILLERS[filler]()],
};
webpack(config, (error, stats) => {
  const cost = readStopwatch();
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
  const digest = checkPages(output);
  console.log(JSON.stringify({ ...cost, ...(wantsDigest && { digest }) }));
  fs.rmSync(output, { recursive: true });
});
