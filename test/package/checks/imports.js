const { run } = require("../support/run");

const EXPORTS = [
  "EndWebpackPlugin",
  "StaticPageSlice",
  "definePlugin",
  "detectHost",
  "legacy",
  "legacyCompiler",
  "requireLegacy",
];

module.exports = (getProject, getNode = () => process.execPath) =>
  test.each([
    ["CommonJS", "named-imports.cjs"],
    ["ESM", "named-imports.mjs"],
  ])("%s gets every export by name", async (_format, file) => {
    const { stdout } = await run(getProject().dir, getNode(), file);
    expect(JSON.parse(stdout).sort()).toEqual(EXPORTS);
  });
