const { runCli, startCli } = require("../support/cli");
const { createProject } = require("../support/project");
const { isRunning } = require("./support");

/** A project whose config has the plugin as `end`. The arguments are source code. */
function createSite(host, options, { exported = "config", files } = {}) {
  const config = `
    const { EndWebpackPlugin } = require("webpack-plugin-bridge");
    const pause = () => new Promise((resolve) => setTimeout(resolve, 100));
    const failed = (error) => pause().then(() => console.log("FAILED", error.message.split("\\n")[0]));
    const end = new EndWebpackPlugin({ failed, ${options} });
    const config = { mode: "development", plugins: [end], devServer: { host: "127.0.0.1", port: 0, static: false } };
    module.exports = ${exported};
  `;
  return createProject(host, { "webpack.config.js": config, ...files });
}

const count = (text, pattern) => text.split(pattern).length - 1;

/** Until the watcher is attached an edit can go unseen, so it is repeated. */
async function editUntil(run, project, text, pattern) {
  const timer = setInterval(() => project.write("src/index.js", text), 500);
  await run.printed(pattern).finally(() => clearInterval(timer));
}

module.exports = (host) => {
  describe("under webpack-cli", () => {
    const DEPLOY = `done: () => pause().then(() => console.log("DEPLOYED", require("webpack").version))`;
    const REFUSE = `done: () => pause().then(() => Promise.reject(new Error("no route")))`;

    test("a good deploy exits with 0", async () => {
      const { code, output } = await runCli(host, createSite(host, DEPLOY).dir);
      expect(output).toContain(`DEPLOYED ${host.version}`);
      expect(output).not.toMatch(/FAILED|Deprecat/);
      expect(code).toBe(0);
    });

    const TWO = `[config, { ...config, output: { filename: "b.js" } }]`;
    test.each([
      ["a compile error", DEPLOY, { files: { "src/index.js": "(" } }, 1],
      [
        "a warning with failOnWarnings",
        `${DEPLOY}, failOnWarnings: true`,
        { files: { "src/index.js": "require(x);" } },
        1,
      ],
      ["a failed deploy", REFUSE, {}, 2],
      ["a failed deploy of two configs", REFUSE, { exported: TWO }, 2],
      ["a failed program", `done: (_, build) => build.exec(process.execPath, ["-e", "process.exit(9)"])`, {}, 2],
      ["a deploy that can never finish", `done: () => new Promise(() => {})`, {}, 2],
      ["a timeout", `done: () => new Promise(() => {}), timeout: 1000`, {}, 2],
    ])("%s exits with an error, after failed", async (_what, options, site, expectedCode) => {
      const { code, output } = await runCli(host, createSite(host, options, site).dir);
      expect([count(output, "FAILED"), count(output, "DEPLOYED"), code]).toEqual([1, 0, expectedCode]);
    });

    test("a failed deploy is printed in watch mode, and watching goes on", async () => {
      const done = `done(_, { files }) { if (!files[0].read().includes("fixed")) throw Error("no route"); console.log("DEPLOYED") }`;
      const project = createSite(host, done);
      const run = startCli(host, project.dir, ["--watch"]);
      await run.printed(/ERROR in EndWebpackPlugin: .*no route/);
      await editUntil(run, project, "'fixed';", /DEPLOYED/);
      expect(run.child.exitCode).toBeNull();
    });

    test.each([
      ["SIGINT", []],
      ["SIGTERM", ["--watch"]],
      ["SIGINT", ["serve"]],
    ])("a program's output is streamed, and %s %j ends it and reaches failed", async (signal, args) => {
      const script = "console.log('PID', process.pid, '.'); setInterval(() => {}, 1000)";
      const project = createSite(host, `done: (_, build) => build.exec(process.execPath, ["-e", "${script}"])`);
      const run = startCli(host, project.dir, args);
      const [, pid] = await run.printed(/PID (\d+) \./);
      expect(isRunning(pid)).toBe(true);
      const { code, output } = await run.stop(signal);
      expect({ isRunning: isRunning(pid), hasSucceeded: code === 0 }).toEqual({
        isRunning: false,
        hasSucceeded: false,
      });
      expect(count(output, `FAILED The deploy did not finish, since webpack was interrupted by ${signal}`)).toBe(1);
    });

    test("a program's output stays out of the stats that --json prints, and ends its own line", async () => {
      const run = startCli(host, createSite(host, `done: (_, build) => build.exec("printf", ["sent"])`).dir, [
        "--json",
      ]);
      let stdout = "";
      run.child.stdout.on("data", (chunk) => (stdout += chunk));
      expect(await run.ended).toMatchObject({ code: 0, output: expect.stringContaining("sent\n") });
      expect(JSON.parse(stdout).assets).toMatchObject([{ name: "main.js" }]);
    });

    test("a compiler that shares the instance and never starts is named as the reason for no deploy", async () => {
      const project = createSite(host, DEPLOY, { exported: `(require("webpack")({ ...config }), config)` });
      const { output } = await runCli(host, project.dir);
      expect(output).toMatch(/EndWebpackPlugin: no callback ran.*never started/);
      project.write("src/index.js", "(");
      expect(count((await runCli(host, project.dir)).output, "FAILED The build has 1 error")).toBe(1);
    });
  });

  describe("under webpack-dev-server", () => {
    const REPORT = `async done(_, { files, watch, inMemory, exec }) {
      await exec(process.execPath, ["-e", ""]);
      const edited = files[0].read().includes("an edit");
      console.log("DEPLOYED", JSON.stringify({ edited, watch, inMemory, names: files.map((file) => file.name) }));
    }`;

    test("the files are read from memory, and exec warns once", async () => {
      const project = createSite(host, REPORT);
      const run = startCli(host, project.dir, ["serve"]);
      await run.printed(/DEPLOYED/);
      await editUntil(run, project, "console.log('an edit');", /"edited":true.*\n/);
      const [, report] = await run.printed(/DEPLOYED (.*"edited":true.*)/);
      expect(JSON.parse(report)).toEqual({ edited: true, watch: true, inMemory: true, names: ["main.js"] });
      expect(count(run.output, "not on disk")).toBe(1);
      expect(project.outputs()).toEqual([]);
    });

    test("with writeToDisk the output is not in memory", async () => {
      const exported = "{ ...config, devServer: { ...config.devServer, devMiddleware: { writeToDisk: true } } }";
      const run = startCli(host, createSite(host, REPORT, { exported }).dir, ["serve"]);
      const [, report] = await run.printed(/DEPLOYED (.*)\n/);
      expect(JSON.parse(report).inMemory).toBe(false);
    });

    test("a failed deploy is printed, and the server goes on", async () => {
      const run = startCli(host, createSite(host, `done() { throw new Error("no route") }`).dir, ["serve"]);
      await run.printed(/EndWebpackPlugin: .*no route/);
      const [address] = await run.printed(/http:\/\/127\.0\.0\.1:\d+\//);
      expect(await (await fetch(`${address}main.js`)).text()).toContain("hello");
    });
  });
};
