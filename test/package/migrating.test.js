// Follows docs/migrating.md in a copy of its example. "…" in a block stands for lines that are left out.
const fs = require("fs");
const path = require("path");
const { pack } = require("./support/pack");
const { attempt } = require("./support/run");
const { INSTALL_MS, UserProject } = require("./support/user-project");
const { CHECKOUT, copySources } = require("./support/workspace");

const GAP = /^ *…\n/m;
const WARNING = /\[DEP_WEBPACK|Tapable\.plugin is deprecated/;

const sections = fs
  .readFileSync(path.join(CHECKOUT, "docs/migrating.md"), "utf8")
  .split(/^## /m)
  .slice(1)
  .map((section) => [section.split("\n")[0], [...section.matchAll(/^```(\w+)\n([^]*?)^```/gm)]]);
const steps = sections.filter(([title]) => /^\d/.test(title));
const onWebpack4 = sections.filter((section) => !steps.includes(section));

let project, printed;
beforeAll(async () => {
  project = new UserProject();
  await copySources("examples/migration", project.dir);
  await project.install();
}, INSTALL_MS);

async function runLine(line) {
  const [command, note = ""] = line.split(" # ");
  const [tool, name, ...args] = command.split(" ");
  if (name === "install") {
    const { tarball } = await pack();
    return project.install(...args.map((arg) => (arg === "webpack-plugin-bridge" ? tarball : arg)));
  }
  const isBuild = command === "npm run build";
  if (isBuild) fs.rmSync(project.path("dist"), { recursive: true, force: true });
  const words = tool === "npx" ? [project.bin(name), ...args] : [tool, name, ...args];
  const { code, stdout, stderr } = await attempt(project.dir, ...words);
  printed = stdout + stderr;
  expect({ code, printed }).toEqual({ code: Number(/exits with (\d)/.exec(note)?.[1] ?? 0), printed });
  if (!isBuild && args[0] !== "migrate") return;
  expect(printed).not.toMatch(WARNING);
  expectWholeSite();
}

function expectWholeSite() {
  const names = fs.readdirSync(project.path("dist")).sort();
  expect(names).toEqual([
    expect.stringMatching(/^\d+\.\w{8}\.js$/),
    "index.html",
    expect.stringMatching(/^main\.\w{8}\.js$/),
    "robots.txt",
    "stats.html",
    "version.txt",
  ]);
  expect(project.read("dist/index.html")).toContain(names[2]);
  expect(project.read(`dist/${names[0]}`)).toContain("shopChunks");
  expect(project.read("dist/stats.html")).toContain("./src/cart.js");
  expect(project.read("dist/version.txt")).toBe("1.4.0");
}

const FOLLOW = {
  async sh(block) {
    for (const line of block.trim().split("\n")) await runLine(line);
  },
  text(block) {
    let rest = printed;
    for (const part of block.split(GAP)) {
      expect(rest).toContain(part);
      rest = rest.slice(rest.indexOf(part) + part.length);
    }
  },
  diff(block) {
    const [header, file] = /^--- (.*)\n/.exec(block);
    for (const hunk of block.slice(header.length).split(GAP)) {
      const [before, after] = [/^\+.*\n/gm, /^-.*\n/gm].map((other) => hunk.replace(other, "").replace(/^./gm, ""));
      const text = project.read(file);
      expect(text).toContain(before);
      project.write(file, text.split(before).join(after));
    }
  },
  js: (block) => project.write(/^\/\/ (\S+)/.exec(block)[1], block),
};

test("the example starts on webpack 4, where it builds and warns", async () => {
  const { stdout, stderr } = await attempt(project.dir, project.bin("webpack"));
  expect(stdout).toContain("webpack 4.47");
  expect(stderr).toMatch(WARNING);
  expectWholeSite();
});

async function follow(_title, blocks) {
  for (const [, language, block] of blocks) await FOLLOW[language](block);
}

test.each(onWebpack4)("%s", follow, INSTALL_MS);

test("the wrapping of step 3 builds the same on webpack 4, with no warning", async () => {
  const config = project.read("webpack.config.js");
  const [, , edits] = steps[2][1].find(([, language]) => language === "diff");
  FOLLOW.diff(edits.replace(/^[-+] +(filename|jsonpFunction|chunkLoadingGlobal):.*\n/gm, "").replace(" …\n", ""));
  await runLine("npm run build");
  project.write("webpack.config.js", config);
  fs.rmSync(project.path("dist"), { recursive: true });
});

test.each(steps)("%s", follow, INSTALL_MS);
