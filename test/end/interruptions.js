const { isRunning } = require("./support");
const { startScript, until } = require("./script");

const UPLOADS = "(_, build) => upload(build)";
const WAITS = `() => (log("started"), pause(60_000))`;
const failedSince = (reason) => `failed: The deploy did not finish, since ${reason}.`;

module.exports = (host) =>
  describe("when webpack is stopped", () => {
    async function startUpload(script) {
      const run = startScript(host, { done: UPLOADS, ...script });
      await until(() => run.has("lock"));
      return run;
    }
    const leftovers = (run) => ({ lock: run.has("lock"), program: isRunning(run.read("pid")) });
    const NONE = { lock: false, program: false };

    test("closing a watcher and exiting with 0 on a signal waits for the program and for failed", async () => {
      const run = await startUpload({
        options: 'record: "record.json"',
        then: `const watching = compiler.watch({}, () => {});
          process.on("SIGTERM", () => watching.close(() => process.exit(0)));`,
      });
      run.child.kill("SIGTERM");
      expect(await run.exited).toBe(143);
      expect(leftovers(run)).toEqual(NONE);
      expect(run.logged()).toEqual([failedSince("webpack was interrupted by SIGTERM"), "reported"]);
      expect(run.has("record.json")).toBe(false);
    });

    // The others do not depend on the bundler.
    if (host.id !== "webpack4") return;

    test.each([
      ["SIGINT", "INT"],
      ["SIGTERM", "TERM"],
      ["SIGHUP", "TERM"],
    ])("%s lets the program clean up, calls failed, and then ends the process", async (signal, passedOn) => {
      const run = await startUpload();
      run.child.kill(signal);
      await until(() => run.has("signals"));
      // As npm does, which passes on what the terminal has already sent.
      run.child.kill(signal);
      expect(await run.exited).toBe(signal);
      expect({ ...leftovers(run), got: run.read("signals") }).toEqual({ ...NONE, got: passedOn });
      expect(run.logged()).toEqual([failedSince(`webpack was interrupted by ${signal}`), "reported"]);
      await run.ended;
      expect(run.printed).toContain("EndWebpackPlugin: The deploy did not finish");
    });

    test("a listener that only acts when it is alone does not keep the process alive", async () => {
      const signalExit = JSON.stringify(require.resolve("signal-exit"));
      const run = await startUpload({
        then: `require(${signalExit})(() => log("exit")); compiler.watch({}, () => {});`,
      });
      run.child.kill("SIGTERM");
      expect(await run.exited).toBe("SIGTERM");
      expect(run.logged().slice(1)).toEqual(["reported", "exit"]);
    });

    test("a SIGHUP that the script handles as something else is no interruption", async () => {
      const run = startScript(host, {
        done: `() => new Promise((resolve) => { process.on("SIGHUP", resolve); setTimeout(log, 0, "started"); }).then(() => clearInterval(alive))`,
        then: "const alive = setInterval(() => {}, 1000); compiler.run(finish);",
      });
      await until(() => run.logged().length > 0);
      run.child.kill("SIGHUP");
      expect([await run.ended, run.logged()]).toEqual([0, ["started"]]);
    });

    test.each([
      ["process.exit(0)", "process.exit(0)", 1, "the process was told to exit"],
      ["process.exit(7)", "process.exit(7)", 7, "the process ended with code 7"],
      ["a crash", `{ throw new Error("crash"); }`, 1, "the process ended with code 1"],
    ])("%s waits for the program to clean up, and is a failure", async (_how, code, expected, reason) => {
      const run = startScript(host, { done: UPLOADS, then: `compiler.run(finish); whenLocked(() => ${code});` });
      expect(await run.exited).toBe(expected);
      expect(leftovers(run)).toEqual(NONE);
      expect(run.logged()).toEqual([failedSince(reason)]);
    });

    test("a program that ignores every signal is killed before the process exits", async () => {
      const files = { "upload.sh": "trap '' INT TERM; echo $$ > pid; : > lock; while :; do sleep 0.1; done" };
      const run = await startUpload({
        files,
        then: `process.on("SIGTERM", () => process.exit(0)); compiler.run(finish);`,
      });
      run.child.kill("SIGTERM");
      expect(await run.exited).toBe(143);
      expect(leftovers(run)).toEqual({ lock: true, program: false });
    });

    test("after SIGKILL the program still cleans up and ends", async () => {
      const run = await startUpload();
      // The first line of output is read only after the program's watchdog has started.
      await until(() => run.printed.includes("uploading"));
      run.child.kill("SIGKILL");
      await run.ended;
      expect(leftovers(run)).toEqual(NONE);
      expect(run.printed).toContain("The deploy did not finish, since webpack was killed");
    });

    test("a deploy without a program is interrupted too", async () => {
      const run = startScript(host, {
        done: WAITS.replace('log("started")', 'setTimeout(log, 0, "started")'),
        then: `process.on("SIGINT", () => process.exit()); compiler.run(finish);`,
      });
      await until(() => run.logged().length > 0);
      run.child.kill("SIGINT");
      expect(await run.ended).toBe(130);
      expect(run.logged()).toEqual(["started", failedSince("webpack was interrupted by SIGINT")]);
    });

    test("a deploy that blocks the process does not block the signal", async () => {
      const run = startScript(host, {
        done: `() => { log("started"); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); }`,
      });
      await until(() => run.logged().length > 0);
      run.child.kill("SIGTERM");
      expect(await run.exited).toBe("SIGTERM");
    });

    test("an exit while failed is still reporting is a failure", async () => {
      const done = `() => { setInterval(() => fs.readFileSync("log").length && process.exit(0), 1); throw new Error("no route"); }`;
      const run = startScript(host, { done, options: `failed: () => (log("failed"), pause(60_000))` });
      expect([await run.ended, run.logged()]).toEqual([1, ["failed"]]);
    });

    test("an exit before the deploy has begun is a failure", async () => {
      const plugins = `(compiler) => compiler.hooks.done.tap("Exit", () => process.exit(0))`;
      const run = startScript(host, { done: WAITS, plugins });
      expect(await run.ended).toBe(1);
      expect(run.logged()).toEqual(["failed: Nothing was deployed, since the process ended during the build."]);
    });

    test.each([
      ["at once", "() => process.exit(0)", 0],
      ["after an await", "async () => { await pause(10); process.exit(0); }", 0],
      ["after its program", `(_, { exec }) => exec("true").then(() => process.exit(0))`, 0],
      ["but not from a timer while it is waiting", "() => (setTimeout(() => process.exit(0)), pause(60_000))", 1],
    ])("done may end the process itself %s", async (_when, done, code) => {
      const run = startScript(host, { done });
      expect([await run.ended, run.logged().length]).toEqual([code, code]);
    });
  });
