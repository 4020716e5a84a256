const path = require("path");
const { attempt } = require("../support/run");

const TYPE_CHECK_MS = 180_000;

module.exports = (getProject) =>
  test.each([
    ["CommonJS", "typed.config.cts", { module: "node16" }],
    ["ESM", "typed.config.mts", { module: "node16" }],
  ])(
    "a TypeScript config in %s type-checks",
    async (_format, file, options) => {
      const project = getProject();
      project.write(file, project.read("typed.config.ts"));
      // No skipLibCheck: the package's own declarations are under test.
      const compilerOptions = {
        strict: true,
        noEmit: true,
        target: "es2020",
        lib: ["es2020"],
        types: ["node"],
        ...options,
      };
      project.write("tsconfig.json", JSON.stringify({ compilerOptions, files: [file] }));

      const tsc = path.join(require.resolve("typescript/package.json"), "../bin/tsc");
      expect(await attempt(project.dir, process.execPath, tsc)).toEqual({ code: 0, stdout: "", stderr: "" });
    },
    TYPE_CHECK_MS,
  );
