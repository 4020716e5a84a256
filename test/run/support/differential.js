// Builds each case on real webpack 4, under `run` on 5, and under `run` with the case's behaviour turned off.
//
// A case has a `name`, the `id` of its behaviour, `files`, and what webpack 4 gives in `expected`. It may have
// `config()`, `script()` for between webpack() and run(), `afterwards()`, and `show()` to pick from the output.
const { execFile } = require("child_process");
const fs = require("fs");
const os = require("os");
const path = require("path");
const { promisify } = require("util");

const REGISTER = require.resolve("../../../dist/src/register");

module.exports = function differential(file) {
  const cases = require(file);
  const runs = {};
  let root;
  beforeAll(async () => {
    root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "bridge-run-")));
    for (const mode of ["on4", "run", "off"]) {
      const preload = mode === "on4" ? [] : ["-r", REGISTER];
      await promisify(execFile)(process.execPath, [...preload, require.resolve("./build-cases"), file, mode, root]);
      runs[mode] = JSON.parse(fs.readFileSync(path.join(root, `${mode}.json`), "utf8"));
    }
  }, 300_000);
  afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

  test.each(cases.map((item) => [item.id ?? "unchanged", item.name, item]))("%s: %s", (_id, name, { id, expected }) => {
    const [on4, run, off] = ["on4", "run", "off"].map((mode) => runs[mode].results[name]);
    expect(on4.outcome).toMatchObject({ errors: [], ...expected });
    expect(run).toEqual({ outcome: on4.outcome, deprecations: [] });
    if (id) expect(off).not.toEqual(run);
  });

  test("each behaviour reports that it was relied on", () => {
    const ids = cases.map(({ id }) => id).filter((id) => id && id !== "plugin-api");
    expect(runs.run.relied).toEqual(expect.arrayContaining(ids));
  });
};
