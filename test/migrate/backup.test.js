const fs = require("fs");
const path = require("path");
const { setTimeout: sleep } = require("timers/promises");
const { Backup } = require("../../dist/src/migrate/backup/backup");
const { startPeriod } = require("../../dist/src/migrate/processes/period");
const { readManifest } = require("../../dist/src/migrate/project/manifest");
const { changedBetween, folderWith, stateOf, writeFiles } = require("./support/folder");

let root, backup, original;
const at = (name) => path.join(root, name);

beforeEach(() => {
  root = folderWith({
    "package.json": { name: "a" },
    "src/index.js": "source",
    "src/old.js": "source",
    "dist/old.js": "old",
    "node_modules/a/index.js": "1.0.1",
    "node_modules/b/cli.js": "b",
    "node_modules/b/.vscode/settings.json": "{}",
    "store/c.js": "c",
  });
  fs.chmodSync(at("node_modules/b/cli.js"), 0o755);
  fs.mkdirSync(at("empty"));
  fs.symlinkSync("b/cli.js", at("node_modules/link"));
  fs.utimesSync(at("node_modules/a/index.js"), 1000, 1000);
  original = stateOf(root);
  backup = Backup.take(root, [readManifest(root)], []);
});

function duringBuild(work) {
  const end = startPeriod(backup.periodFile("build"));
  work();
  end();
}

test("an install is undone, whatever it does to sizes, times, kinds and hard links", () => {
  fs.writeFileSync(at("node_modules/a/index.js"), "1.0.2");
  fs.utimesSync(at("node_modules/a/index.js"), 1000, 1000);
  fs.rmSync(at("node_modules/b"), { recursive: true });
  fs.symlinkSync("a", at("node_modules/b"));
  fs.rmSync(at("node_modules/link"));
  writeFiles(root, { "node_modules/link/new.js": "", "package-lock.json": "" });
  backup.write(new Map([[at("package.json"), "{}"]]));
  fs.rmSync(at("package.json"));
  fs.linkSync(at("store/c.js"), at("package.json"));

  expect(backup.restore()).toEqual({ failures: [] });
  expect(stateOf(root)).toEqual(original);
  expect(fs.statSync(at("node_modules/a/index.js")).mtimeMs).toBe(1_000_000);
  expect(Backup.isLeftIn(root)).toBe(false);
});

test("a build is undone, and what it changed beside its output is set aside", () => {
  duringBuild(() => {
    fs.rmSync(at("dist"), { recursive: true });
    fs.rmdirSync(at("empty"));
    writeFiles(root, { "dist/js/new.js": "", "src/index.js": "perhaps the user's edit" });
  });
  backup.noteOutputs([at("dist")]);

  const { setAside } = backup.restore();
  expect(stateOf(root)).toEqual(original);
  expect(setAside.files).toEqual([at("src/index.js")]);
  expect(fs.readFileSync(path.join(setAside.folder, "src/index.js"), "utf8")).toBe("perhaps the user's edit");
});

test("after a kill, what the user has done since stays", async () => {
  duringBuild(() => writeFiles(root, { "dist/old.js": "rebuilt" }));
  const lastAlive = Date.now();
  await sleep(100);
  writeFiles(root, { "src/index.js": "edited", "src/new/file.js": "" });
  fs.rmSync(at("src/old.js"));
  await sleep(100);

  Backup.open(root).restore(lastAlive);
  expect(changedBetween(original, stateOf(root))).toEqual(["src/index.js", "src/new", "src/new/file.js", "src/old.js"]);
});

test("a file that cannot be put back is named, and the backup stays", () => {
  fs.rmSync(at("dist/old.js"));
  fs.truncateSync(path.join(backup.folder, "project.contents"));
  expect(backup.restore().failures.map((failure) => failure.path)).toEqual([at("dist/old.js")]);
  expect(Backup.isLeftIn(root)).toBe(true);
});
