// What must work wherever the package is installed.
const fs = require("fs");
const { attempt, run } = require("../support/run");

const BUILD_MS = 180_000;

/** `command(name)` gives the words that start one of the project's commands. */
module.exports = (major, getProject, command = (name) => [getProject().bin(name)]) => {
  const doctor = async (...args) => {
    const { code, stdout, stderr } = await attempt(
      getProject().dir,
      ...command("webpack-plugin-bridge"),
      "doctor",
      "--json",
      ...args,
    );
    if (code > 1) throw new Error(`The doctor could not run:\n${stdout}${stderr}`);
    return { code, statuses: Object.fromEntries(JSON.parse(stdout).plugins.map(({ name, status }) => [name, status])) };
  };
  const clearOutput = () => {
    for (const folder of ["dist", "published"]) fs.rmSync(getProject().path(folder), { recursive: true, force: true });
  };

  test(
    "webpack-cli builds and publishes the example, with no deprecation warning",
    async () => {
      const project = getProject();
      clearOutput();
      const { stdout, stderr } = await run(project.dir, ...command("webpack"));

      expect(stdout).toMatch(new RegExp(`webpack ${major}\\.\\d+\\.\\d+`));
      expect(stderr).not.toMatch(/\[DEP_WEBPACK|\) DeprecationWarning/);
      expect(project.read("dist/stats.html")).toContain("./src/index.js");
      expect(fs.readdirSync(project.path("published")).sort()).toEqual([
        "index.html",
        expect.stringMatching(/^main\.\w{8}\.js$/),
        "menu.html",
        "visit.html",
      ]);
      expect(project.read("published/menu.html")).toMatch(
        /<header>.*aria-current="?page"?>Menu<.*<footer>Harbour Café/s,
      );
    },
    BUILD_MS,
  );

  test(
    "the doctor passes the example's wrapped plugin, and publishes nothing",
    async () => {
      clearOutput();
      // The webpack 4 project has html-webpack-plugin 4, which the forecast must flag.
      const [code, HtmlWebpackPlugin] = major === 4 ? [1, "broken"] : [0, "ok"];
      expect(await doctor()).toEqual({
        code,
        statuses: { HtmlWebpackPlugin, VisualizerPlugin: "ok", StaticPageSlice: "ok", EndWebpackPlugin: "ok" },
      });
      expect(fs.existsSync(getProject().path("published"))).toBe(false);
    },
    BUILD_MS,
  );

  test(
    "the doctor reports the old plugin when it is not wrapped",
    async () => {
      expect(await doctor("--config", "unwrapped.config.js")).toMatchObject({
        code: 1,
        statuses: { VisualizerPlugin: "broken" },
      });
    },
    BUILD_MS,
  );
};
