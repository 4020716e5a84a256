const fs = require("fs");
const http = require("http");
const path = require("path");
const { devDependencies, dependencies } = require("../../package.json");
const { VERSIONS } = require("../../dist/src/compare/tools/load");
const { page, runCli, useFolders } = require("./folders");

const { writePair, newFolder } = useFolders();
const ROOT = path.join(__dirname, "../..");
const SITE = { "index.html": page('<script src="main.js"></script>'), "main.js": "var a;", "robots.txt": "a" };
const ARGS = ["before", "after", "--report", "out/report.html"];
const NO_BROWSER = { PATH: "", CHROME_PATH: "", CHROME_BIN: "", CHROMIUM: "" };

test("differences are exit 1, each with its cause and fix", async () => {
  const dir = writePair(SITE, { "main.js": "let a;" });
  const { code, stdout } = await runCli(dir, [...ARGS, "--no-browser"]);
  expect(stdout).toMatch(/newer syntax[^]*Likely cause: .*\n {2}Fix: [^]*1 difference that a user would notice.\n$/);
  expect(code).toBe(1);
  expect(fs.readFileSync(path.join(dir, "out/report.html"), "utf8")).toContain("newer syntax");
});

test("with no browser it says that no page was opened, and verifies nothing", async () => {
  // Elsewhere browsers are found in their usual folders too.
  const args = process.platform === "linux" ? ARGS : [...ARGS, "--no-browser"];
  const dir = writePair(SITE);
  const text = await runCli(dir, args, { env: NO_BROWSER });
  expect(text.stdout).toMatch(/No page was opened: .*\nNo difference was found, but no page was opened.\n$/);
  const { code, stdout } = await runCli(dir, [...args, "--json"], { env: NO_BROWSER });
  expect(JSON.parse(stdout)).toMatchObject({ verdict: "incomplete", verified: false, browser: null });
  expect(code).toBe(0);
});

test.each([
  [["before", "missing"], /"after" folder .*missing does not exist/],
  [["empty", "after"], /"before" folder .*empty is empty/],
  [["before", "after/main.js"], /main.js is a file/],
  [["before"], /needs two folders/],
  [[...ARGS, "--browser", "nowhere/chrome"], /no browser at nowhere\/chrome/],
  [[...ARGS, "--timeout", "soon"], /--timeout must be a number/],
  [[...ARGS, "--max-pages", "0"], /--max-pages must be/],
])("%j is exit 2, with the cause", async (args, cause) => {
  const dir = writePair(SITE);
  fs.mkdirSync(path.join(dir, "empty"));
  const { code, stdout, stderr } = await runCli(dir, [...args, "--json"]);
  expect([code, JSON.parse(stdout).error, stderr]).toEqual([
    2,
    expect.stringMatching(cause),
    expect.stringMatching(cause),
  ]);
});

test("the tools are no dependencies, and are tested at the versions that users get", () => {
  for (const [name, { pinned }] of Object.entries(VERSIONS)) {
    expect([name in dependencies, name in devDependencies]).toEqual([false, true]);
    expect(require("../../package-lock.json").packages[`node_modules/${name}`].version).toBe(pinned);
  }
});

test("where the tools cannot be installed it says why, and compares what it can", async () => {
  const installed = newFolder();
  fs.cpSync(path.join(ROOT, "dist"), path.join(installed, "dist"), { recursive: true });
  fs.mkdirSync(path.join(installed, "node_modules"));
  for (const name of Object.keys(dependencies)) {
    fs.symlinkSync(path.join(ROOT, "node_modules", name), path.join(installed, "node_modules", name), "junction");
  }
  const registry = http.createServer((_request, response) => response.writeHead(503).end());
  await new Promise((resolve) => registry.listen(0, "127.0.0.1", resolve));
  const cache = newFolder();
  const env = {
    WEBPACK_PLUGIN_BRIDGE_TOOLS: cache,
    npm_config_registry: `http://127.0.0.1:${registry.address().port}`,
    npm_config_cache: newFolder(),
    NODE_PATH: "",
  };
  const dir = writePair(SITE, { "robots.txt": null });
  const bin = path.join(installed, "dist/src/cli/bin.js");
  const { code, stdout, stderr } = await runCli(dir, [...ARGS, "--no-browser"], { env, bin }).finally(() =>
    registry.close(),
  );
  expect(stderr).toMatch(/^Installing acorn@.* with no install scripts/);
  expect(stdout).toMatch(
    /A file is gone[^]*not checked: tools could not be installed: npm failed \(code E503\).*npm install --save-dev acorn@/,
  );
  expect(code).toBe(1);
  expect([fs.readdirSync(cache), fs.readdirSync(dir).sort()]).toEqual([[], ["after", "before", "out"]]);
});
