const { capture, inMemory, on, pause } = require("../end/support");
const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");

module.exports = (host) =>
  describe("at the end of a build", () => {
    test("a plugin knows its config's name", async () => {
      const names = [];
      const probe = plugin((api) => void names.push(api.configName));
      await createProject(host).build([{ name: "client", plugins: [probe] }, { plugins: [probe] }]);
      expect(names).toEqual(["client", undefined]);
    });

    test("problems() lists the messages so far", async () => {
      let listed;
      const probe = plugin((api) => {
        api.onAssets("add", (_assets, build) => build.warn("large"));
        api.onDone((_stats, build) => {
          build.error("late");
          listed = [build.problems("warnings"), build.problems("errors")];
          build.problems("warning");
        });
      });
      const { fatal } = await createProject(host).attempt({ plugins: [probe] });
      expect(listed).toEqual([[expect.stringContaining("Probe: large")], [expect.stringContaining("Probe: late")]]);
      expect(fatal.message).toContain('takes "errors" or "warnings", but got "warning"');
    });

    test("an output file knows what was emitted, what a plugin made of it, and what is on disk", async () => {
      const project = createProject(host);
      const seen = [];
      const probe = () =>
        plugin((api) => {
          const output = api.trackOutput();
          api.onDone(() => {
            const [file] = output().files;
            const before = file.isOnDisk();
            project.write("dist/main.js", "another process");
            const [again] = output().files;
            seen.push([
              file.readAsEmitted().includes("hello"),
              `${again.read()}` === "edited",
              before,
              again.isOnDisk(),
            ]);
          });
        });
      await project.build({ plugins: [probe(), on("done", () => project.write("dist/main.js", "edited"))] });
      await project.build(inMemory(project.compiler({ plugins: [probe()] })));
      expect(seen).toEqual([
        [true, true, true, false],
        [true, false, false, false],
      ]);
    });

    test("closing a watcher and its compiler waits for onClose, which runs once", async () => {
      const events = [];
      const probe = plugin((api) => api.onClose(() => pause().then(() => events.push("handler"))));
      const watcher = await createProject(host).watch({ plugins: [probe] });
      await watcher.close();
      events.push("closed");
      await new Promise((resolve) => (watcher.compiler.close ? watcher.compiler.close(resolve) : resolve()));
      expect(events).toEqual(["handler", "closed"]);
    });

    if (host.hasProcessAssets) {
      test("an onClose handler that fails is printed, and the compiler still closes", async () => {
        const probe = plugin((api) => api.onClose(() => Promise.reject(new Error("busy"))));
        const printed = await capture(console, "error", () => createProject(host).build({ plugins: [probe] }));
        expect(printed).toContain("Probe: its close handler failed: busy");
      });
    }
  });
