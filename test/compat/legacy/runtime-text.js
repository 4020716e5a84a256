const vm = require("vm");
const { createProject } = require("../../support/project");
const { GRAPH_FILES, old } = require("./support");

const onMainTemplate = (event, handler) =>
  old((compiler) => compiler.plugin("compilation", ({ mainTemplate }) => mainTemplate.plugin(event, handler)));

/** Runs main.js in a page that loads nothing, and returns what it logged and the scripts that it asked for. */
function run(project) {
  const seen = [];
  const head = { appendChild: ({ src }) => seen.push(src) };
  const document = { head, createElement: () => ({ setAttribute() {} }), getElementsByTagName: () => [] };
  const page = { console: { log: (...values) => seen.push(values.join(" ")) }, document, setTimeout() {} };
  vm.runInNewContext(project.output("main.js"), Object.assign(page, { window: page, self: page }));
  return seen;
}

module.exports = (host) =>
  describe("a plugin that edits the text of webpack 4's runtime", () => {
    const build = async (plugins) => {
      const project = createProject(host, GRAPH_FILES);
      const { warnings } = await project.build({
        mode: "development",
        devtool: false,
        output: { publicPath: "" },
        plugins,
      });
      expect(warnings).toEqual([]);
      return run(project);
    };

    test.each([false, true])("finds the line that runs a module (hot: %s)", async (isHot) => {
      const trace = (source) =>
        source
          .split("\n")
          .map((line) =>
            line.startsWith("modules[moduleId].call") ? `console.log(module.i, module.l);\n${line}` : line,
          )
          .join("\n");
      const hot = isHot ? [new host.webpack.HotModuleReplacementPlugin()] : [];
      expect(await build([onMainTemplate("require", trace), ...hot])).toEqual([
        "./src/index.js false",
        "./src/a.js false",
        "A",
        "lazy.js",
      ]);
    });

    test("finds the address of a lazy chunk's script", async () => {
      const bust = (source) => source.replace("jsonpScriptSrc(chunkId);", 'jsonpScriptSrc(chunkId) + "?v=2";');
      const plugin = old((compiler) =>
        compiler.plugin("compilation", ({ mainTemplate }) => mainTemplate.hooks.jsonpScript.tap("Old", bust)),
      );
      expect(await build([plugin])).toEqual(["A", "lazy.js?v=2"]);
    });

    if (host.satisfies("5 <5.22")) return;

    test("finds the call that starts the entry", async () => {
      const delay = (source) =>
        source.replace(/return (__webpack_require__\(__webpack_require__\.s = .*\));/, "$1; console.log(2);");
      expect(await build([onMainTemplate("startup", delay)])).toEqual(["A", "lazy.js", "2"]);
    });
  });
