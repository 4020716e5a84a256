// Every part of the package at once, each doing work that leaves a trace in the output.
const fs = require("fs");
const path = require("path");
const { definePlugin, EndWebpackPlugin, legacy, StaticPageSlice } = require("../..");
const { OldModuleList } = require("../builds/module-list");
const { defineManifest } = require("../builds/manifest");

class OldPageStamp {
  apply(compiler) {
    compiler.plugin("compilation", (compilation) => {
      compilation.plugin("optimize-chunks", (chunks) =>
        chunks.forEach((chunk) => chunk.mapModules((module) => module.id)),
      );
      compilation.plugin("html-webpack-plugin-after-html-processing", (page, callback) => {
        setImmediate(callback, null, { ...page, html: `${page.html}<!-- stamped -->` });
      });
    });
    compiler.plugin("done", (stats) => stats.toJson());
  }
}

function createSuite(dir) {
  const publish = (_stats, build) => {
    for (const file of build.files)
      if (file.changed) fs.writeFileSync(path.join(dir, "published", file.name), file.read());
  };
  return [
    ...legacy([new OldModuleList(), new OldPageStamp()]),
    new (defineManifest(definePlugin))(),
    new StaticPageSlice({ dir: "partials" }),
    new EndWebpackPlugin(publish),
  ];
}

function checkPublished(dir, { script, slice }) {
  const traces = {
    "index.html": [slice, "<!-- stamped -->"],
    "main.js": [script, "Harbour Café"],
    "modules.json": ["issuer"],
  };
  for (const [name, texts] of Object.entries(traces)) {
    const lacking = texts.find((text) => !fs.readFileSync(path.join(dir, "published", name), "utf8").includes(text));
    if (lacking) throw new Error(`The published ${name} lacks "${lacking}".`);
  }
}

module.exports = { checkPublished, createSuite };
