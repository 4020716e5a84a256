// In a process of its own, since what a preload patches stays patched.
const { execFileSync } = require("child_process");
const path = require("path");

function meet(alias, isLoadedFirst) {
  if (isLoadedFirst) require(alias)({ entry: "./a" });
  const { leaveOutPlugins, onEveryCompiler } = require("./dist/compat");
  const events = [];
  const plugin = (name) => ({ name, apply: () => events.push(name) });
  onEveryCompiler((compiler) => {
    events.push(`met ${compiler.options.name}`);
    leaveOutPlugins(compiler, ({ name }) => name === "uploader");
  });
  const plugins = [plugin("uploader"), plugin("kept")];
  const minimizers = alias === "webpack3" ? {} : { optimization: { minimize: true, minimizer: [plugin("uploader")] } };
  require(alias)(["a", "b"].map((name) => ({ name, entry: "./a", plugins, ...minimizers })));
  console.log(JSON.stringify({ events, given: plugins.length }));
}

test.each([
  ["webpack3", false],
  ["webpack4", false],
  ["webpack4", true],
  ["webpack50", false],
  ["webpack", false],
])("each compiler of %s is met before its plugins are applied (loaded first: %s)", (...args) => {
  const script = `(${meet})(...${JSON.stringify(args)})`;
  const printed = execFileSync(process.execPath, ["-e", script], { cwd: path.join(__dirname, "../..") });
  expect(JSON.parse(printed)).toEqual({ events: ["met a", "kept", "met b", "kept"], given: 2 });
});
