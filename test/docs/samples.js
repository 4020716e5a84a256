// Runs the code samples of the README and the docs as they stand. A sample's first line names its file.
const { execFileSync } = require("child_process");
const fs = require("fs");
const path = require("path");
const { runCli } = require("../support/cli");
const { createProject } = require("../support/project");

const ROOT = path.join(__dirname, "../..");
const SITE = {
  "index.html": '<!doctype html><body><!-- inject:name="header" --></body>',
  "partials/header.html": "<h1>Shared header</h1>",
};

const samplesIn = (page) => fs.readFileSync(path.join(ROOT, page), "utf8").match(/(?<=^```js\n)[^]*?(?=^```)/gm);

module.exports = (host) => {
  const createWith = (sample) => {
    const project = createProject(host, { ...SITE, [/^\/\/ ([\w.]+\.js)/.exec(sample)[1]]: sample });
    const packages = { "webpack-plugin-bridge": ROOT, webpack: `${ROOT}/node_modules/${host.package}` };
    packages["webpack-visualizer-plugin"] = `${ROOT}/node_modules/webpack-visualizer-plugin`;
    fs.mkdirSync(project.path("node_modules"));
    for (const [name, folder] of Object.entries(packages)) fs.symlinkSync(folder, project.path(`node_modules/${name}`));
    return project;
  };
  const build = async (sample) => {
    const project = createWith(sample);
    const { code, output } = await runCli(host, project.dir, ["--mode", "production"]);
    expect({ code, output }).toEqual({ code: 0, output: expect.not.stringMatching(/DEP_WEBPACK|Tapable\.plugin/) });
    return Object.assign(project, { printed: output });
  };

  describe("the samples", () => {
    const [config, sizes, ...untested] = samplesIn("README.md");
    const [wrapped, script] = samplesIn("docs/legacy.md");

    test("of the README all run", async () => {
      expect(untested).toEqual([]);
      const site = await build(config);
      expect(fs.readdirSync(site.path("site")).sort()).toEqual(["index.html", "main.js", "stats.html"]);
      expect(site.output("../site/index.html")).toContain("<h1>Shared header</h1>");

      const measured = await build(sizes);
      expect(JSON.parse(measured.output("sizes.json"))).toEqual({ "main.js": measured.output("main.js", null).length });
    });

    test("of legacy() run", async () => {
      expect((await build(wrapped)).outputs()).toEqual(["main.js", "stats.html"]);
      expect(execFileSync(process.execPath, ["build.js"], { cwd: createWith(script).dir, encoding: "utf8" })).toBe(
        "main.js\n",
      );
    });

    test("of definePlugin run", async () => {
      const project = await build(samplesIn("docs/define-plugin.md")[0]);
      expect(project.output("main.js")).toMatch(/^console\.info\(.Example site.\)/);
      expect(project.printed).toMatch(/Built \w{20}/);
    });
  });
};
