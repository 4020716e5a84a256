const fs = require("fs");
const http = require("http");
const { APPLY, BIN, doctorProject, examine, installed, link, pluginPackage, runBin } = require("../doctor/support");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");

const host = useHost("webpack5");
const BUILD = ["--", "node", "build.js"];
const script = (config, after = "") => `const webpack = require("webpack");
  webpack(${config}, (error, stats) => { process.exitCode = error || stats.hasErrors() ? 1 : 0; ${after} });`;
const idsOf = ({ reliances }) => reliances.map(({ id }) => id);

function contentsOf({ dir }) {
  const names = fs.readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const own = names
    .map((entry) => `${entry.parentPath}/${entry.name}`)
    .filter((name) => !name.includes("node_modules"));
  return Object.fromEntries(own.map((name) => [name, fs.readFileSync(name, "utf8")]));
}

test("a toolchain's ids, plugins and loaders are named, and the forecast on webpack 4 names the same", async () => {
  const project = doctorProject(host, {
    ...pluginPackage("old", "Old", APPLY.oldEvents),
    ...pluginPackage("late", "Late", APPLY.lateWrite("a.js")),
    ...pluginPackage("fine", "Fine", `if (compiler.plugin) ${APPLY.modern} else ${APPLY.modern}`),
    ...pluginPackage("uploads", "Uploads", `throw new Error("it ran");`),
    "node_modules/old-loader/package.json": '{ "name": "old-loader", "version": "1.0.0" }',
    "node_modules/old-loader/index.js":
      "module.exports = function (code) { this.exec(code, this.resource); return code; };",
    "node_modules/toolchain/package.json": '{ "name": "toolchain", "version": "2.0.0" }',
    "node_modules/toolchain/index.js": script(`{
      mode: "development", devtool: false, output: { filename: "[name].[hash].js", hotUpdateFunction: "update" },
      module: { rules: [{ test: /data.js$/, loaders: ["old-loader"] }] },
      plugins: [...["old", "late", "fine", "uploads"].map((name) => new (require(name))()), new webpack.NamedModulesPlugin()] }`),
    "src/index.js": 'require("./data.js"); console.log(Buffer.from(require("path").sep)); System.import("./lazy.js");',
    "src/data.js": "",
    "src/lazy.js": "",
    "build.js": 'require("toolchain");',
  });
  link(project, "node-libs-browser");
  const args = ["--skip", "uploads", ...BUILD];
  const report = await examine(project, args);
  expect(report).toMatchObject({ code: 1, forecast: false, command: ["node", "build.js"], skipped: ["Uploads"] });
  const byId = ({ reliances }) => Object.fromEntries(reliances.map(({ id, ...rest }) => [id, rest]));
  const expected = {
    "renamed-options": { subjects: ["output.hotUpdateFunction"], fixes: ['hotUpdateGlobal: "update"'] },
    rules: { fixes: ['use: ["old-loader"]'] },
    placeholders: { fixes: expect.arrayContaining(['"[name].[fullhash].js"']) },
    "node-modules": { subjects: ["path"] },
    "node-globals": { subjects: expect.arrayContaining(["Buffer"]) },
    "old-syntax": { subjects: ["System.import"] },
    "plugin-api": { subjects: ["Old", "Late", "old-loader"] },
    "internal-files": { subjects: expect.arrayContaining(["webpack.NamedModulesPlugin in toolchain"]) },
  };
  expect(byId(report)).toMatchObject(expected);
  for (const id of ["externals", "library", "split-chunks", "terser"]) expect(idsOf(report)).not.toContain(id);
  expect(report.statuses).toMatchObject({ Old: "broken", Late: "deprecated", Fine: "ok", "old-loader": "broken" });
  expect(report.of("Old")).toMatchObject({
    fixedByLegacy: true,
    findings: [{ api: "compiler.plugin()", file: "node_modules/old/index.js", line: 3 }],
  });

  link(project, "webpack", installed("webpack4"));
  const forecast = await examine(project, args);
  expect(forecast.forecast).toBe(true);
  expect(byId(forecast)).toMatchObject(expected);
  expect(idsOf(report)).toEqual(expect.arrayContaining(idsOf(forecast)));
}, 240_000);

test("an npm script deletes, overwrites and deploys nothing", async () => {
  const requests = [];
  const server = http.createServer((request, response) => response.end(String(requests.push(request.url))));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const site = createProject(host);
  const upload = `require("http").get("http://127.0.0.1:${server.address().port}/")`;
  const project = doctorProject(host, {
    "package.json": JSON.stringify({
      scripts: {
        prebuild: "rm -rf dist && echo 2 > dist/version",
        build: `NODE_OPTIONS=--no-warnings node "${BIN}" run node build.js && cp -r dist "${site.dir}"`,
        postbuild: "node deploy.js",
      },
    }),
    "dist/main.js": "live",
    "dist/version": "1",
    "deploy.js": `require("fs").writeFileSync(${JSON.stringify(site.path("page"))}, ""); ${upload};`,
    "build.js": `const { execSync, spawn } = require("child_process");
      const { EndWebpackPlugin } = require("webpack-plugin-bridge");
      class Uploads { apply({ hooks }) { hooks.afterEmit.tapAsync("x", (_, done) => ${upload}.on("error", done)); } }
      ${script(
        `{ mode: "development", plugins: [new Uploads(), new EndWebpackPlugin(() => { throw new Error("it ran"); })] }`,
        `execSync("touch dist/a"); spawn("touch", ["dist/b"]);
         spawn(process.execPath, ["-e", "fs.writeFileSync('dist/c', '')"], { env: {} });`,
      )}`,
  });
  try {
    const before = [project, site].map(contentsOf);
    const report = await examine(project, ["--", "npm", "run", "build"]);
    expect([project, site].map(contentsOf)).toEqual(before);
    expect(requests).toEqual([]);
    expect(report.statuses).toEqual({ Uploads: "ok", EndWebpackPlugin: "ok" });
    expect(report.unchecked[0]).toMatch(/rm -rf dist.*> dist\/version.*cp -r dist.*a connection to 127.*touch dist\/a/);
  } finally {
    server.close();
  }
}, 240_000);

test("a watcher is stopped after one build, and a behaviour that is off shows as the fault that it prevented", async () => {
  const project = doctorProject(host, {
    "package.json": '{ "webpackPluginBridge": { "off": ["es5-runtime", "node-globals"] } }',
    "src/index.js": "\nconsole.log(process.argv);",
    "build.js": `class Fails { apply(compiler) { ${APPLY.atEmit(`callback(new Error("no licence"));`)} } }
      ${script(`{ mode: "development", watch: true, plugins: [new Fails()] }`)}`,
  });
  const { code, stdout } = await runBin(project, ["doctor", ...BUILD]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/broken Fails\n.*build\.js:1\n +no licence/);
  expect(stdout).toMatch(/broken the bundle\n +process at src\/index\.js:2/);
  expect(stdout).toMatch(
    /relies on none.*2 problems that run does not solve.\nNot checked: what the command does after/,
  );
});

test.each([
  [["--"], /Name the project's command/],
  [["--", "absent"], /found no program "absent"/],
  [["--", "touch", "a"], /does not run touch/],
  [["--mode", "none", ...BUILD], /--mode is for a config/],
  [
    ["--", "node", "-e", "console.log('no token'); process.exit(3)"],
    /code 3 before any webpack build began[^]*no token/,
  ],
  [["--skip", "Fnie", ...BUILD], /no such plugin\. Did you mean "Fine"/],
])("doctor %j cannot run, and says why", async (args, error) => {
  const config = `{ mode: "none", plugins: [new (class Fine { apply() {} })()] }`;
  expect(await examine(doctorProject(host, { "build.js": script(config) }), args)).toMatchObject({
    code: 2,
    error: expect.stringMatching(error),
  });
});

test("a callback of one of webpack 4's own plugins is no problem under run", async () => {
  const namer = "(chunk) => chunk.name || Array.from(chunk.modulesIterable, (module) => module.id).join()";
  const project = doctorProject(host, {
    "src/index.js": 'import("./lazy.js");',
    "src/lazy.js": "export default 1;",
    "build.js": script(`{ mode: "none", plugins: [new webpack.NamedChunksPlugin(${namer})] }`),
  });
  const report = await examine(project, BUILD);
  expect(report.statuses).toEqual({ NamedChunksPlugin: "ok" });
  expect(idsOf(report)).toContain("internal-files");
  expect(idsOf(report)).not.toContain("import-commonjs");
});
