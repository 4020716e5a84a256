// Exit code 2: each gets its cause and its fix, and the project stays as it was.
const fs = require("fs");
const path = require("path");
const { configWith, npmProject, Project } = require("./support/project");

const UPLOADER = `new (class Uploader { apply(compiler) { onDone(() => fs.writeFileSync(process.env.SENT, "")).apply(compiler); } })()`;

let project, manifest;
beforeAll(() => {
  project = npmProject({}, { "dist/old.js": "old" });
  manifest = project.json();
});

test.each([
  [
    "errors on 4",
    "rm -rf dist && webpack ./src/missing.js || true",
    [],
    /does not build on webpack 4[^]*missing\.js[^]*build-on-4\.log/,
  ],
  ["a failing script", "rm -rf dist && no-such-program", [], /does not build on webpack 4[^]*no-such-program/],
  ["no webpack build", "echo hello", [], /started no webpack build[^]*--script/],
  ["a script that hangs", 'node -e "setInterval(() => {}, 1000)"', ["--timeout", "1"], /stopped after 1 seconds/],
  ["a slip in --skip", "webpack", ["--skip", "Uplaoder"], /no such plugin\. Did you mean "Uploader"\?/],
  ["a slip in --script", "webpack", ["--script", "biuld"], /Did you mean "build"\?.*These start webpack: build/],
  ["another major", "webpack", ["--webpack", "4.47.0"], /must be a version or a range of webpack 5/],
  ["a browser that is not there", "webpack", ["--browser", "nowhere"], /no browser at nowhere/],
])("%s", async (_title, build, args, message) => {
  project.write({ "package.json": { ...manifest, scripts: { build } }, "webpack.config.js": configWith(UPLOADER) });
  const SENT = path.join(new Project({}).dir, "sent");
  const changed = project.remember();
  const { stdout, stderr } = await project.migrate([...args, "--json"], { code: 2, env: { SENT } });
  expect(stderr).toMatch(message);
  expect(JSON.parse(stdout)).toEqual({ error: stderr.trimEnd() });
  expect(changed()).toEqual([]);
  if (args.includes("--skip")) expect(fs.existsSync(SENT)).toBe(false);
});

const on = (version) => ({
  "package.json": { scripts: { build: "webpack" }, devDependencies: { webpack: "*" } },
  ...(version && { "node_modules/webpack/package.json": { name: "webpack", version } }),
});

test.each([
  [on("5.1.0"), /already on webpack 5\.1\.0/],
  [on("3.12.0"), /starts from webpack 4/],
  [on(), /Run "npm install" first/],
  [{ "package.json": {} }, /Nothing in package\.json depends on webpack/],
  [{ "package.json": "{ broken" }, /package\.json cannot be read/],
  [{ "package.json": { packageManager: "bun@1.0.0" } }, /works with npm, Yarn and pnpm/],
])("a project with nothing to move: %#", async (files, message) => {
  const other = new Project(files);
  expect((await other.migrate([], { code: 2 })).stderr).toMatch(message);
  expect(other.has(".webpack-plugin-bridge")).toBe(false);
});
