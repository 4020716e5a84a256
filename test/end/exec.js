const fs = require("fs");
const { createProject } = require("../support/project");
const { capture, inMemory, isRunning, pause, recorder, runAgain } = require("./support");

const node = process.execPath;

/** Starts a child that ignores SIGTERM, notes both process ids, and then does what its argument says. */
const FAMILY = `
  const stubborn = 'process.on("SIGTERM", () => {}); console.log("ready"); setInterval(() => {}, 1000);';
  const child = require("child_process").spawn(process.execPath, ["-e", stubborn], { stdio: ["ignore", "pipe", 2] });
  child.stdout.once("data", () => {
    require("fs").writeFileSync(__dirname + "/pids.tmp", process.pid + " " + child.pid);
    require("fs").renameSync(__dirname + "/pids.tmp", __dirname + "/pids");
    if (process.argv[2]) process.exit(Number(process.argv[2]));
  });
`;

module.exports = (host) =>
  describe("build.exec", () => {
    async function deploy(done, options) {
      const project = createProject(host, { "family.js": FAMILY });
      const end = recorder({ done: (_stats, { exec }) => done(exec, project), ...options });
      const result = await project.attempt({ plugins: [end.plugin] });
      const pids = () => fs.readFileSync(project.path("pids"), "utf8").split(" ").map(Number);
      return { ...result, error: end.errors[0], project, pids };
    }

    test("passes arguments as they are, with the folder and the environment", async () => {
      const args = ["two words", "$HOME", "; touch x", "*", '"', ""];
      const script =
        "fs.writeFileSync('out', JSON.stringify([process.argv.slice(1), process.env.TARGET, !!process.env.PATH]))";
      const { fatal, project } = await deploy((exec, { dir }) =>
        exec(node, ["-e", script, ...args], { cwd: dir, env: { TARGET: "live" } }),
      );
      expect(fatal).toBeUndefined();
      expect(JSON.parse(fs.readFileSync(project.path("out"), "utf8"))).toEqual([args, "live", true]);
    });

    test("rejects on a non-zero exit, with the end of the error output and without the arguments", async () => {
      let error;
      const printed = await capture(process.stderr, "write", async () => {
        ({ error } = await deploy((exec) => exec(node, ["-e", "console.error('denied'); process.exit(23)", "secret"])));
      });
      expect(printed).toBe("denied\n");
      expect(error).toMatchObject({ message: `"${node}" exited with code 23.\ndenied`, exitCode: 23 });
    });

    test.each([
      ["a signal", [node, ["-e", "process.kill(process.pid, 'SIGKILL')"]], /ended by the signal SIGKILL/],
      ["a missing program", ["no-such-program"], /"no-such-program" was not found.*Install it/],
      ["a whole command line", ["no-such-program -a dist/"], /There is no shell/],
      ["a file that cannot be run", [__filename], /could not be started.*EACCES/],
      ["a missing folder", [node, [], { cwd: "no-such-folder" }], /"cwd" must be the path of a folder that exists/],
      ["arguments in a string", [node, "-v"], /must be an array/],
      ["an unset argument", [node, ["-v", undefined]], /argument 2 .* got undefined/],
      ["a shell", [node, [], { shell: true }], /unknown option "shell"/],
    ])("rejects on %s", async (_what, args, message) => {
      const { fatal } = await deploy((exec) => exec(...args));
      expect(fatal.message).toMatch(message);
    });

    test("a failure that done has caught is no failure", async () => {
      const { fatal } = await deploy((exec) => exec(node, ["-e", "process.exit(1)"]).catch(() => {}));
      expect(fatal).toBeUndefined();
    });

    test("a program that done forgot to await still counts", async () => {
      const { fatal } = await deploy((exec) => void exec(node, ["-e", "process.exit(4)"]));
      expect(fatal.message).toContain("exited with code 4");
    });

    test("warns once under in-memory output", async () => {
      const end = recorder({
        done: (_stats, { exec }) => Promise.all([exec(node, ["-e", ""]), exec(node, ["-e", ""])]),
      });
      const project = createProject(host);
      const compiler = inMemory(project.compiler({ plugins: [end.plugin] }));
      const { stats } = await runAgain(compiler);
      expect([...stats.compilation.warnings].map(({ message }) => message)).toEqual([
        expect.stringMatching(/EndWebpackPlugin: .*not on disk/),
      ]);
      expect((await project.build(compiler)).warnings).toEqual([]);
    });

    // These wait for a stubborn process, and do not depend on the bundler.
    if (host.id !== "webpack4" && host.id !== "webpack5") return;

    const failOnceStarted = async (project) => {
      while (!fs.existsSync(project.path("pids"))) await pause();
      throw new Error("another step failed");
    };
    test.each([
      ["its timeout", (exec, p) => exec(node, [p.path("family.js")], { timeout: 2500 }), {}, /timed out after 2500 ms/],
      ["the plugin's timeout", (exec, p) => exec(node, [p.path("family.js")]), { timeout: 2500 }, /timed out/],
      ["a non-zero exit", (exec, p) => exec(node, [p.path("family.js"), "3"]), {}, /code 3/],
      [
        "a failure beside it",
        (exec, p) => Promise.all([exec(node, [p.path("family.js")]), failOnceStarted(p)]),
        {},
        /step/,
      ],
    ])("leaves no process behind after %s", async (_what, done, options, message) => {
      const { fatal, pids } = await deploy(done, options);
      expect(fatal.message).toMatch(message);
      expect(pids().map(isRunning)).toEqual([false, false]);
    });

    test("does not wait for a service that a successful program has started", async () => {
      const { fatal, pids } = await deploy((exec, project) => exec(node, [project.path("family.js"), "0"]));
      const running = pids().map(isRunning);
      process.kill(pids()[1], "SIGKILL");
      expect({ fatal, running }).toEqual({ running: [false, true] });
    });
  });
