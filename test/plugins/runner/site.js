// A case's copy of site/, and the `site` object through which the case reaches it.
const fs = require("fs");
const { createRequire } = require("module");
const path = require("path");

const TEMPLATE = path.join(__dirname, "..", "site");

function writeFile(dir, name, content) {
  const file = path.resolve(dir, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

function layOutSite(spec, dir) {
  fs.cpSync(TEMPLATE, dir, { recursive: true });
  for (const [name, content] of Object.entries(spec.files ?? {})) writeFile(dir, name, content);
}

/** Loads the host's webpack, so anything that listens for deprecations must be in place first. */
function openSite(dir) {
  const out = path.join(dir, "dist");
  const siteRequire = createRequire(path.join(dir, "webpack.config.js"));
  const webpack = siteRequire("webpack");
  const isFile = (name) => fs.statSync(path.join(out, name)).isFile();
  return {
    dir,
    out,
    webpack,
    major: parseInt(webpack.version, 10),
    require: siteRequire,
    seen: {},
    read: (name, encoding = "utf8") => fs.readFileSync(path.resolve(out, name), encoding),
    list: () => fs.readdirSync(out, { recursive: true }).filter(isFile).sort(),
    write: (name, content) => writeFile(dir, name, content),
  };
}

module.exports = { layOutSite, openSite };
