// A production build under `run` has webpack 4's files, about its size, and works in a browser.
const assert = require("assert");
const fs = require("fs");
const path = require("path");
const { isDeepStrictEqual } = require("util");
const { look, withFolderServed, withPage } = require("./browser");
const { deprecationsIn, run, until } = require("./process");

const LOOK = { message: "first edition", report: "aGk= a/c lazy", colour: "rgb(18, 52, 86)" };
const LARGEST_RATIO = 1.05;
/** webpack 5's runtime is a little longer, which shows in an app of a few lines. */
const RUNTIME_BYTES = 1500;

const filesIn = (folder) =>
  fs.readdirSync(folder, { recursive: true }).filter((name) => fs.statSync(path.join(folder, name)).isFile());
const withoutHash = (name) => name.replace(/(?<![a-z\d])[a-f\d]{6,}(?![a-z\d])/g, "[hash]");
const warningsIn = (output) => output.match(/^.*(WARNING in|with \d* ?warnings?|^WARN \S|^Warning: ).*$/gm) ?? [];

async function buildSite(side, { script = "build", output = "dist", page: address = "/", report = LOOK.report }) {
  const built = await run(side, ["npm", "run", "--silent", script]);
  side.log(built.output);
  assert.strictEqual(built.code, 0, `The build failed on webpack ${side.major}:\n${built.output.slice(-6000)}`);
  const folder = path.join(side.dir, output);
  await withFolderServed(folder, (origin) =>
    withPage(async (page, problems) => {
      await page.goto(origin + address);
      const isOver = async () => problems.length > 0 || isDeepStrictEqual(await look(page), { ...LOOK, report });
      // What differs is the better message.
      await until(built, "the page is complete", isOver, 60_000).catch(() => {});
      assert.deepStrictEqual({ ...(await look(page)), problems }, { ...LOOK, report, problems: [] });
    }),
  );
  const files = filesIn(folder);
  const bundles = files.filter((name) => /\.(js|css)$/.test(name));
  const size = bundles.reduce((sum, name) => sum + fs.statSync(path.join(folder, name)).size, 0);
  return { names: files.map(withoutHash).sort(), size, warnings: warningsIn(built.output), output: built.output };
}

exports.LOOK = LOOK;

exports.builds = (options = {}) => ({
  title: options.script ?? "build",
  observe: (side) => buildSite(side, options),
  compare(on4, on5) {
    const names = ({ names: listed }) => listed.map(options.rename ?? String).sort();
    assert.deepStrictEqual(deprecationsIn(on5.output), []);
    assert.deepStrictEqual([...names(on5), ...(options.onlyOn4 ?? [])].sort(), names(on4));
    assert.ok(on5.warnings.length <= on4.warnings.length, `There are new warnings:\n${on5.output.slice(-6000)}`);
    assert.ok(on5.size <= on4.size * LARGEST_RATIO + RUNTIME_BYTES, `${on4.size} bytes grew to ${on5.size}.`);
    return `${on4.size} -> ${on5.size} bytes`;
  },
});
