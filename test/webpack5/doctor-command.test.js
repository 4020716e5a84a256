const fs = require("fs");
const { APPLY, BIN, doctorProject, examine, link, projectWith, runBin, start } = require("../doctor/support");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");

const host = useHost("webpack5");
const CONFIG = `{ mode: "none", plugins: [function found() {}] }`;

describe("finding and loading the config", () => {
  test.each([
    ["webpack.config.cjs", `module.exports = Promise.resolve(${CONFIG});`],
    ["webpack.config.mjs", `await 0; export default async () => (${CONFIG});`],
    [".webpack/webpackfile.js", `exports.default = [() => (${CONFIG}), Promise.resolve({ mode: "none" })];`],
  ])("%s", async (file, source) => {
    expect((await examine(doctorProject(host, { [file]: source }))).statuses).toEqual({ found: "ok" });
  });

  test("an ES module by the package's type, whose plugin is one too", async () => {
    const project = doctorProject(host, {
      "package.json": '{ "type": "module" }',
      "plugin.js": `export class Old {\n apply(compiler) { ${APPLY.oldEvents} } }`,
      "webpack.config.js": `import { Old } from "./plugin.js"; export default { mode: "none", plugins: [new Old()] };`,
    });
    expect((await examine(project)).plugins).toMatchObject([
      { name: "Old", fixedByLegacy: true, findings: [{ file: "plugin.js", line: 2 }] },
    ]);
  });

  test("an ES module gets fixes that work in one, also for an export that webpack has dropped", async () => {
    const project = doctorProject(host, {
      "build/old.cjs": `require("webpack/lib/Template"); module.exports = class Old { apply() {} };`,
      "build/config.mjs": `import webpack from "webpack";
        import Old from "./old.cjs";
        export default { mode: "none", plugins: [new Old(), new webpack.NamedModulesPlugin()] };`,
    });
    const { stdout } = await runBin(project, ["doctor", "-c", "build/config.mjs"]);
    const printed = (pattern) => stdout.match(pattern).join("\n");
    const plugins = stdout.match(/legacy\(new .*/g);
    expect(plugins).toHaveLength(2);
    project.write(
      "build/config.mjs",
      `${printed(/import {.*/g)}\n${printed(/const .*/g)}\nexport default { mode: "none", plugins: [${plugins}] };`,
    );
    expect(await examine(project, ["-c", "build/config.mjs"])).toMatchObject({ code: 0, plugins: { length: 2 } });
  });

  test("--config-name and --node-env", async () => {
    const project = doctorProject(host, {
      "webpack.config.js": `module.exports = ["a", "b"].map((name) => (
        { name, mode: "none", plugins: [{ name: name + process.env.NODE_ENV, apply() {} }] }));`,
    });
    expect((await examine(project, ["--config-name", "b", "--node-env", "test"])).statuses).toEqual({ btest: "ok" });
    expect((await examine(project, ["--config-name", "c"])).error).toMatch(/no config has that name.*a, b/);
  });

  test("TypeScript, with the lines of the source", async () => {
    const project = doctorProject(host, {
      "webpack.config.ts": `import type { Configuration } from "webpack";
        interface Unused {
          a: string;
        }
        class Old { apply(compiler: any): void { ${APPLY.oldEvents} } }
        export default { mode: "none", plugins: [new Old()] } as Configuration;`,
    });
    link(project, "typescript");
    expect((await examine(project)).of("Old").findings).toMatchObject([{ file: "webpack.config.ts", line: 5 }]);
  });

  test("--config, --env and --mode, and extends", async () => {
    const project = doctorProject(host, {
      "base.js": `module.exports = ${CONFIG};`,
      "build/a.js": `module.exports = (env, argv) => ({ extends: "./base.js", plugins: [function checks({ options }) {
        require("assert").deepStrictEqual([env, argv.mode, options.mode], [
          { WEBPACK_BUNDLE: true, WEBPACK_BUILD: true, fast: true, api: { url: "a=b" } }, "development", "development"]);
      }] });`,
    });
    link(project, "webpack-cli");
    const args = ["--config", "build/a.js", "--env", "fast", "--env=api.url=a=b", "--mode", "development"];
    expect((await examine(project, args)).statuses).toEqual({ found: "ok", checks: "ok" });
  });
});

describe("when it cannot run", () => {
  const config = (source) => () => doctorProject(host, { "webpack.config.js": source });
  test.each([
    [() => doctorProject(host), [], /Found no webpack config.*--config/],
    [config(`module.exports = { plugins: [[]] };`), [], /configuration\.plugins\[0\]/],
    [() => doctorProject(host), ["-c", "absent.js"], /no config file at .*absent\.js/],
    [() => createProject(host, { "webpack.config.js": "" }), [], /webpack is not installed/],
    [config(`\nthrow new Error("no token");`), [], /no token\n {2}at webpack\.config\.js:2\n$/],
    [config(`module.exports = {\n,};`), [], /SyntaxError.*\n {2}at webpack\.config\.js:2\n$/],
    [config(`require("absent-plugin");`), [], /Cannot find module 'absent-plugin'/],
    [config(`process.exit(0);`), [], /process\.exit\(0\)/],
    [config(`module.exports = new Promise(() => {});`), [], /never finished loading/],
    [config(`module.exports = () => {};`), [], /must export a config object.*gave undefined/],
    [config(`module.exports = { entri: "" };`), [], /unknown property 'entri'/],
    [config(""), ["--jsno"], /no option --jsno\. Did you mean "--json"\?/],
    [config(""), ["--mode", "fast"], /production, development or none/],
    [config(""), ["--timeout", "soon"], /number of seconds/],
    [config(""), ["--skip"], /--skip needs a value/],
  ])("it exits with 2 and a plain message (%#)", async (create, args, message) => {
    const { code, stdout, stderr } = await runBin(create(), ["doctor", ...args], { NODE_PATH: "" });
    expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
    expect(stderr).not.toMatch(/node:internal|dist\/src/);
  });
});

test("--help warns that plugins run, and --version is the package's", async () => {
  const project = createProject(host);
  expect(await runBin(project, ["doctor", "--help"])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/plugins really run[^]*--skip/),
  });
  expect(await runBin(project, ["--version"])).toMatchObject({
    code: 0,
    stdout: `${require("../../package.json").version}\n`,
  });
});

test("the report puts the worst first, and is plain in a pipe", async () => {
  const project = projectWith(host, { Fine: APPLY.modern, Warns: APPLY.lateWrite("a"), Old: APPLY.oldEvents });
  const { code, stdout, stderr } = await runBin(project, ["doctor"]);
  expect({ code, stderr }).toEqual({ code: 1, stderr: "" });
  expect(stdout.match(/^(broken|deprecated|ok) .*/gm)).toEqual([
    "broken Old (old 1.2.3)",
    "deprecated Warns (warns 1.2.3)",
    "ok Fine (fine 1.2.3)",
  ]);
  expect(stdout).toContain("  compiler.plugin() at node_modules/old/index.js:3\n");
  expect(stdout).toMatch(/^Not checked: watch mode.*\n\n.*\n +webpack-plugin-bridge run webpack$/m);
  expect(stdout).toContain("which fixes it. In the config:\n    legacy(new Old(/* options */))\n");
});

test("a clean report vouches only for what ran", async () => {
  const plugins = { Watches: `compiler.hooks.watchRun.tap("x", () => {});`, Uploads: APPLY.modern, Fine: APPLY.modern };
  const { code, stdout } = await runBin(projectWith(host, plugins), ["doctor", "--skip", "Uploads"]);
  expect(code).toBe(0);
  expect(stdout).toContain(
    "Nothing to fix in what was checked.\nNot checked: Uploads, left out by --skip; Watches, whose handlers never ran;",
  );
});

test("a terminal gets progress, and colour unless NO_COLOR is set", async () => {
  const project = projectWith(host, { Fine: APPLY.modern });
  project.write("terminal.js", "process.stdout.isTTY = process.stderr.isTTY = true;");
  const onTerminal = (env) =>
    start(project, process.execPath, ["-r", "./terminal.js", BIN, "doctor"], { TERM: "xterm", ...env }).ended;
  const coloured = await onTerminal({});
  expect(coloured.stderr).toContain("Build 1: building with webpack");
  expect(coloured.stdout).toContain("\x1b[32mok");
  const plain = await onTerminal({ NO_COLOR: "1" });
  expect(plain.stdout + plain.stderr).not.toContain("\x1b");
});

test("an interrupt removes the temporary folder", async () => {
  const project = projectWith(host, { Interrupts: `process.kill(process.ppid, "SIGINT"); for (;;);` });
  const temporary = createProject(host);
  expect(await runBin(project, ["doctor"], { TMPDIR: temporary.dir })).toMatchObject({ signal: "SIGINT" });
  expect(fs.readdirSync(temporary.dir)).toEqual(["src"]);
});

test("the file and line are right whatever the folder is called", async () => {
  const folder = "site (copy) #1 100%, it's: é?";
  const project = doctorProject(host, {
    [`${folder}/package.json`]: "{}",
    [`${folder}/src/index.js`]: "",
    [`${folder}/webpack.config.js`]: `class Old { apply(compiler) { compiler.hooks.compilation.tap("x", (compilation) => {
      compilation.plugin("seal", () => {}); }); } }
      class Hangs { apply(compiler) { ${APPLY.atEmit("")} } }
      module.exports = { mode: "none", context: __dirname + "/..", plugins: [new Old(), new Hangs()] };`,
  });
  const { plugins } = await examine({ dir: project.path(folder) });
  expect(plugins.map(({ findings: [{ file, line }] }) => `${file}:${line}`)).toEqual([
    "webpack.config.js:2",
    "webpack.config.js:3",
  ]);
});
