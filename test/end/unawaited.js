const { createProject } = require("../support/project");
const { startScript } = require("./script");
const { pause, recorder } = require("./support");

module.exports = (host) =>
  describe("an exec that nobody awaited", () => {
    async function deploy(done) {
      const end = recorder({ done: (_stats, { exec }) => void done(exec) });
      const { fatal } = await createProject(host).attempt({ plugins: [end.plugin] });
      return { fatal, errors: end.errors.map(({ message }) => message) };
    }

    test.each([
      ["then", (exec) => exec("false").then(() => {})],
      ["finally", (exec) => exec("false").finally(pause)],
      ["a second program", (exec) => exec("true").then(() => pause().then(() => exec("false")))],
      ["a catch that throws again", (exec) => exec("false").catch((error) => Promise.reject(error))],
    ])("fails the deploy through %s", async (_how, done) => {
      expect(await deploy(done)).toEqual({ fatal: expect.any(Error), errors: ['"false" exited with code 1.'] });
    });

    test("is waited for with all that is chained to it, and may be caught there", async () => {
      let hasEnded = false;
      const chain = (exec) =>
        exec("false")
          .then(pause)
          .catch(pause)
          .then(() => (hasEnded = true));
      expect({ ...(await deploy(chain)), hasEnded }).toEqual({ errors: [], hasEnded: true });
    });

    test("leaves no listener on the process", async () => {
      const count = () => ["exit", "SIGINT", "SIGTERM", "SIGHUP"].map((event) => process.listenerCount(event));
      const before = count();
      await deploy((exec) => exec("true"));
      await deploy((exec) => exec("false"));
      expect(count()).toEqual(before);
    });

    // jest has a listener of its own for unhandled rejections.
    const FAILED = ['failed: "false" exited with code 1.', "reported"];
    test.each([
      ["an async function", `["true", "false"].forEach(async (name) => { await exec(name); })`, FAILED],
      ["Promise.all", `Promise.all([exec("false"), exec("sleep", ["60"])])`, FAILED],
      [
        "other words",
        `(async () => { try { await exec("false"); } catch { throw new Error("no upload"); } })()`,
        ["failed: no upload", "reported"],
      ],
      [
        "a slow finally block",
        `(async () => { try { await exec("false"); } finally { await pause(200); } })()`,
        FAILED,
      ],
      ["a timer", `setTimeout(() => exec("false"), 200)`, FAILED],
    ])("fails the job through %s, and counts as not deployed", async (_how, code, logged) => {
      const run = startScript(host, { done: `(_, { exec }) => { ${code}; }`, options: 'record: "record.json"' });
      expect([await run.ended, run.logged()]).toEqual([2, logged]);
      expect(run.has("record.json")).toBe(false);
    });

    test("another rejection still ends the process, after a failure that was caught", async () => {
      const run = startScript(host, {
        done: `(_, { exec }) => exec("false").catch(() => {})`,
        then: `compiler.run(() => Promise.reject(new Error("unrelated")));`,
      });
      expect([await run.ended, run.logged()]).toEqual([1, []]);
      expect(run.printed).toContain("Error: unrelated");
    });
  });
