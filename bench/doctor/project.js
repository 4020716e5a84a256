// Three published plugins and seven small ones, which between them fail on webpack 5 at every stage of a build.
const fs = require("fs");
const path = require("path");
const { writeApp } = require("../builds/app");

const ROOT = path.join(__dirname, "../..");
const PUBLISHED = {
  Html: "html-webpack-plugin3",
  Copy: "copy-webpack-plugin5",
  Visualizer: "webpack-visualizer-plugin",
};
const ARGUMENTS = { Copy: '["static"]' };

const during = (hook, body) => `compiler.hooks.${hook}.tap("old", (compilation) => { ${body} });`;
const write = (name) => `compilation.assets["${name}"] = { source: () => "text", size: () => 4 };`;
/** The body of each `apply`, and what its file imports. */
const WRITTEN = {
  Imports: [during("emit", write("imports.txt")), 'require("webpack/lib/ParserHelpers");'],
  Resolves: [during("normalModuleFactory", 'compilation.hooks.beforeResolve.tap("old", (data) => data);')],
  Optimizes: [during("thisCompilation", 'compilation.hooks.optimizeChunksBasic.tap("old", () => {});')],
  Reasons: [during("emit", "for (const module of compilation.modules) module.reasons.length;")],
  Sorts: [during("emit", "compilation.chunks.sort();")],
  Lists: [during("emit", "for (const chunk of compilation.chunks) chunk.files.map(String);")],
  Silent: [
    during(
      "thisCompilation",
      `compilation.plugin?.("additional-assets", (done) => { ${write("silent.txt")} done(); });`,
    ),
  ],
};

function configWith(load, wrap) {
  const requests = {
    ...PUBLISHED,
    ...Object.fromEntries(Object.keys(WRITTEN).map((name) => [name, `./plugins/${name}`])),
  };
  const imports = Object.entries(requests).map(([name, request]) => `const ${name} = ${load}("${request}");\n`);
  const plugins = Object.keys(requests).map((name) => `new ${name}(${ARGUMENTS[name] ?? ""})`);
  return `${imports.join("")}module.exports = { mode: "production", plugins: ${wrap}([${plugins.join(", ")}]) };\n`;
}

function writeProject(dir, modules) {
  const writeFile = (name, text) => fs.writeFileSync(path.join(dir, name), text);
  writeApp(dir, modules);
  for (const folder of ["node_modules", "plugins", "static"]) fs.mkdirSync(path.join(dir, folder));
  for (const name of ["webpack", ...Object.values(PUBLISHED)]) {
    fs.symlinkSync(path.join(ROOT, "node_modules", name), path.join(dir, "node_modules", name), "junction");
  }
  fs.symlinkSync(ROOT, path.join(dir, "node_modules/webpack-plugin-bridge"), "junction");
  for (const [name, [apply, imports = ""]] of Object.entries(WRITTEN)) {
    writeFile(`plugins/${name}.js`, `${imports}\nmodule.exports = class ${name} { apply(compiler) { ${apply} } };\n`);
  }
  writeFile("package.json", "{}");
  writeFile("static/robots.txt", "");
  writeFile("webpack.config.js", configWith("require", ""));
  writeFile(
    "build.js",
    `const { legacy, requireLegacy } = require("webpack-plugin-bridge");\n${configWith("requireLegacy", "legacy")}` +
      `require("webpack")(module.exports, (error, stats) => { if (error || stats.hasErrors()) throw error ?? String(stats); });`,
  );
}

module.exports = { writeProject };
