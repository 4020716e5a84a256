// node build-cases.js <cases file> <on4 | run | off> <folder>: builds each case, and prints what could be observed.
const fs = require("fs");
const Module = require("module");
const path = require("path");
const { takeDeprecations } = require("../../support/deprecations");
const { runScripts } = require("./page");

const [file, mode, root] = process.argv.slice(2);
if (mode === "on4") {
  const resolve = Module._resolveFilename;
  Module._resolveFilename = (request, ...rest) =>
    resolve.call(Module, request.replace(/^webpack(?=\/|$)/, "webpack4"), ...rest);
}
const relied = new Set();
require("../../../dist/compat").onReliance(({ id }) => relied.add(id));
const webpack = require("webpack");
const acorn = require("acorn");

const withoutHashes = (value) =>
  JSON.parse(JSON.stringify(value).replace(/\b(?=[a-f]*\d|[a-f]{8})[\da-f]{8,32}\b/g, "HASH"));

function isEs5(code) {
  try {
    return Boolean(acorn.parse(code, { ecmaVersion: 5, allowReturnOutsideFunction: true }));
  } catch {
    return false;
  }
}

async function observe(item, dir) {
  const seen = [];
  const written = (await item.config?.({ webpack, dir, seen })) ?? {};
  const complete = (config) => ({ mode: "none", entry: "./index.js", ...config });
  const config = Array.isArray(written) ? written.map(complete) : complete(written);
  const compiler = webpack(config);
  await item.script?.({ webpack, compiler, seen, dir });
  const stats = await new Promise((resolve, reject) =>
    compiler.run((error, result) => (error ? reject(error) : resolve(result))),
  );
  await item.afterwards?.({ stats, seen, dir });

  const dist = path.join(dir, "dist");
  const files = fs.existsSync(dist) ? fs.readdirSync(dist, { recursive: true }).filter((name) => /\./.test(name)) : [];
  const read = (name) => fs.readFileSync(path.join(dist, name), "utf8");
  const json = (stats.stats?.[0] ?? stats).toJson();
  const nameOf = (asset) => asset.name ?? asset;
  const entry = json.entrypoints[item.entry ?? "main"].assets.map(nameOf).filter((name) => /\.js($|\?)/.test(name));
  return {
    errors: json.errors.map((error) => error.message ?? error),
    warnings: json.warnings.length,
    files: withoutHashes(files).sort(),
    es5:
      files.some((name) => name.endsWith(".wasm")) ||
      files.filter((name) => name.endsWith(".js")).every((name) => isEs5(read(name))),
    seen,
    shown: item.show?.(read, files),
    ...(files.length > 0 && (await runScripts(dist, entry, { target: [config].flat()[0].target, ...item.page }))),
  };
}

function uncaught() {
  process.removeAllListeners("uncaughtException");
  return new Promise((_resolve, reject) => process.on("uncaughtException", reject));
}

async function main() {
  const results = {};
  for (const [index, item] of require(file).entries()) {
    const dir = path.join(root, mode, String(index), "project");
    const manifest = { name: "shop", webpackPluginBridge: { off: mode === "off" ? [item.id] : [] } };
    const files = {
      "index.js": "report(1);",
      "package.json": JSON.stringify({ ...manifest, ...item.manifest }),
      ...item.files,
    };
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
      fs.writeFileSync(path.join(dir, name), content);
    }
    process.chdir(dir);
    const outcome = await Promise.race([observe(item, dir), uncaught()]).catch((error) => ({ crash: error.stack }));
    results[item.name] = { outcome: withoutHashes(outcome), deprecations: takeDeprecations() };
  }
  fs.writeFileSync(path.join(root, `${mode}.json`), JSON.stringify({ results, relied: [...relied] }));
  process.exit();
}

void main();
