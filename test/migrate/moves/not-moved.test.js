const fs = require("fs");
const path = require("path");
const { setTimeout: sleep } = require("timers/promises");
const { isRunning } = require("../../support/programs");
const { folderWith, stateOf } = require("../support/folder");
const { configWith, npmProject } = require("./support/project");

const OLD_OUTPUT = { "dist/old.js": "old", "dist/index.html": "old" };
const CLEANS = { scripts: { build: "rm -rf dist && webpack" } };

test("a site that differs is put back, and can be kept with a flag", async () => {
  // The old extra.js must not stand in for the one that only webpack 4 makes.
  const extra = `isOn5 ? () => {} : new webpack.SingleEntryPlugin(__dirname, "./src/extra.js", "extra")`;
  const project = npmProject(
    {},
    {
      "webpack.config.js": configWith(extra),
      "src/extra.js": 'document.body.append("Extra");',
      "dist/extra.js": 'document.body.append("Extra");',
      "dist/source.txt": "kept by hand",
    },
  );
  const changed = project.remember();
  const { stdout } = await project.migrate([], { code: 1 });
  expect(changed()).toEqual([]);
  expect(stdout).toMatch(/gone[^]*extra\.js/);
  expect(stdout).toMatch(/\nNot moved\. The build on webpack 5 differs\. The project is as it was\.\n$/);
  expect(project.read(".webpack-plugin-bridge/report.html")).toContain("extra.js");
  expect(project.read(".webpack-plugin-bridge/report.txt")).toBe(stdout);

  const kept = JSON.parse((await project.migrate(["--accept-differences", "--json"])).stdout);
  expect(kept).toMatchObject({ outcome: "moved", verified: false });
  expect(project.read("dist/source.txt")).toBe("kept by hand");
});

test("a build that fails on 5 is put back, output outside the project too, and the doctor names the cause", async () => {
  const outside = folderWith({ "main.js": "old", "server.py": "source" });
  const broken = `new (class Broken { apply(compiler) { onDone(() => { if (isOn5) throw new Error("not on 5"); }).apply(compiler); } })()`;
  const project = npmProject(CLEANS, {
    ...OLD_OUTPUT,
    "webpack.config.js": configWith(broken, `output: { path: ${JSON.stringify(outside)} }`),
  });
  const [changed, outsideBefore] = [project.remember(), stateOf(outside)];
  const { problem, doctor } = JSON.parse((await project.migrate(["--json"], { code: 1 })).stdout);
  expect(changed()).toEqual([]);
  expect(stateOf(outside)).toEqual(outsideBefore);
  expect(problem).toMatchObject({ step: "build", output: expect.stringContaining("not on 5") });
  expect(doctor.plugins).toContainEqual(expect.objectContaining({ name: "Broken", status: "broken" }));
});

test("an install that fails is put back", async () => {
  const project = npmProject(CLEANS, OLD_OUTPUT);
  const changed = project.remember();
  const { stdout } = await project.migrate(["--webpack", "5.0.999"], { code: 1 });
  expect(changed()).toEqual([]);
  expect(stdout).toMatch(/No matching version[^]*Not moved\. The install failed\./);
});

describe("in the middle of the build on 5", () => {
  async function startStuck() {
    const pidFile = path.join(folderWith(), "pid");
    const stuck = `onDone(() => {
      if (!isOn5) return;
      fs.writeFileSync(${JSON.stringify(pidFile)}, String(process.pid));
      fs.writeFileSync("dist/stuck", "");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    })`;
    const project = npmProject(CLEANS, { ...OLD_OUTPUT, "webpack.config.js": configWith(stuck) });
    const changed = project.remember();
    const running = await project.migrateUntil("dist/stuck");
    return { project, changed, ...running, builder: Number(fs.readFileSync(pidFile, "utf8")) };
  }

  test("a second run is refused, and Ctrl-C puts the project back", async () => {
    const { project, changed, child, ended, builder } = await startStuck();
    const second = await project.start([...project.bin, "migrate"]).ended;
    child.kill("SIGINT");
    expect(await ended).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("It was interrupted. The project is as it was."),
    });
    expect(second).toMatchObject({ code: 2, stderr: expect.stringContaining("already running") });
    expect(changed()).toEqual([]);
    expect(isRunning(builder)).toBe(false);
  });

  test("a kill ends the build too, and the next run restores all but the user's own work", async () => {
    const { project, changed, child, ended, builder } = await startStuck();
    child.kill("SIGKILL");
    await ended;
    while (isRunning(builder)) await sleep(20);
    expect((await project.migrate(["--dry-run"], { code: 2 })).stderr).toContain("was killed");

    const manifest = project.read("package.json");
    project.write({ "package.json": { ...project.json(), description: "edited" } });
    expect((await project.migrate([], { code: 2 })).stderr).toContain("package.json has been edited since");

    const isOver = (name) => project.json(`.webpack-plugin-bridge/backup/${name}`).until < Date.now();
    while (
      !fs
        .readdirSync(project.path(".webpack-plugin-bridge/backup"))
        .filter((name) => name.endsWith(".period"))
        .every(isOver)
    )
      await sleep(20);
    project.write({ "package.json": manifest, "src/index.js": "edited" });
    expect((await project.migrate(["--script", "none"], { code: 2 })).stderr).toContain("It has been restored now.");
    expect(changed()).toEqual(["src/index.js"]);
  });
});
