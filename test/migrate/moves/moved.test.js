const { configWith, npmProject } = require("./support/project");

const RUN = "webpack-plugin-bridge run";

describe("a site with nested scripts, a clean step, CRLF and tabs", () => {
  const scripts = {
    prebuild: "rm -rf dist",
    build: "run-s build:*",
    "build:js": "NODE_OPTIONS=--max_old_space_size=1024 webpack -p && cp robots.txt dist/",
    postbuild: "node ship.js",
    prepare: "npm run build",
    watch: "webpack --watch",
  };
  const plugins = `
    new (require("terser-webpack-plugin"))({ cache: false }),
    new (require("webpack-plugin-bridge").EndWebpackPlugin)(() => fs.writeFileSync("deployed", "")),
    new (class Uploader { apply() { fs.writeFileSync("uploaded", ""); } })(),`;
  const flags = ["--skip", "Uploader", "--webpack", require("webpack/package.json").version];
  let project, original, dryRun, printed, changed;

  beforeAll(async () => {
    project = npmProject(
      { scripts },
      {
        "webpack.config.js": configWith(plugins),
        "src/index.js": 'document.body.append(require("querystring").stringify({ a: 1 }), process.browser);',
        "robots.txt": "User-agent: *",
        "ship.js": 'require("fs").writeFileSync("shipped", "");',
      },
    );
    original = JSON.stringify(project.json(), null, "\t").replaceAll("\n", "\r\n");
    project.write({ "package.json": original });
    // So that pre and post scripts do run. No package that the move installs has an install script.
    const env = { npm_config_ignore_scripts: "false", CI: "true", NODE_ENV: "production" };
    changed = project.remember();
    dryRun = { ...(await project.migrate([...flags, "--dry-run"], { env })), changed: changed() };
    printed = await project.migrate(flags, { env });
  }, 600_000);

  test("a dry run shows the changes and makes none", () => {
    expect(dryRun.changed).toEqual([]);
    expect(dryRun.stdout).toContain(`+ scripts.watch: ${RUN} webpack --watch`);
    expect(dryRun.stdout).toContain("postbuild: node ship.js");
  });

  test("is moved, and the output ends on the verdict", () => {
    expect(printed.stdout).toMatch(/\nMoved to webpack 5\.\S+ and verified.*\n$/);
    expect(printed.stdout).toMatch(/opened 1 page in/);
    expect(printed.stdout).toMatch(/s on webpack 4\.47\.0 → [\d.]+ s on webpack 5/);
    expect(printed.stderr).toMatch(/^.*Your plugins really run[^]*Building on webpack 4/);
    expect(project.webpacks()).toEqual([flags[3]]);
    expect(project.has(".webpack-plugin-bridge/report.html")).toBe(true);
    expect(project.has(".webpack-plugin-bridge/backup")).toBe(false);
  });

  test("package.json has the smallest change, in its own layout", () => {
    const expected = JSON.parse(original);
    expected.scripts["build:js"] = scripts["build:js"].replace("webpack", `${RUN} webpack`);
    expected.scripts.watch = `${RUN} webpack --watch`;
    const added = {
      webpack: flags[3],
      "node-libs-browser": "2.2.1",
      "terser-webpack-plugin": project.json("node_modules/terser-webpack-plugin/package.json").version,
    };
    const sorted = Object.entries({ ...expected.devDependencies, ...added }).sort(([a], [b]) =>
      a.localeCompare(b, "en"),
    );
    Object.assign(expected, { devDependencies: Object.fromEntries(sorted), overrides: { webpack: flags[3] } });
    expect(project.read("package.json")).toBe(JSON.stringify(expected, null, "\t").replaceAll("\n", "\r\n"));
    expect(added["terser-webpack-plugin"]).toMatch(/^1\./);
  });

  test("nothing was deployed, and no other file has changed", () => {
    expect(changed().filter((name) => !name.startsWith("node_modules"))).toEqual([
      "dist",
      "dist/index.html",
      "dist/main.js",
      "dist/robots.txt",
      "package-lock.json",
      "package.json",
    ]);
  });

  test("a second run changes nothing", async () => {
    const changedAgain = project.remember();
    expect((await project.migrate()).stdout).toContain("already on webpack 5");
    expect(changedAgain()).toEqual([]);
  });

  test("a clean install builds, and then all that was left out runs", async () => {
    await project.run(["npm", "ci"]);
    const { stderr } = await project.run(["npm", "run", "build", "--ignore-scripts=false"]);
    expect(stderr).not.toMatch(/DEP_WEBPACK/);
    expect(["deployed", "uploaded", "shipped"].filter(project.has)).toHaveLength(3);
  });
});

test("several compilers in a watching build script that only the build reveals, with a peer conflict", async () => {
  const project = npmProject(
    { scripts: { build: "node build.js" } },
    {
      "build.js": `
      const configs = ["public/js", "lib"].map((folder) => ({ mode: "production", output: { path: __dirname + "/" + folder } }));
      require(["web", "pack"].join(""))(configs).watch({}, () => {});`,
      "public/index.html": '<body><script src="js/main.js"></script>',
      "conflict/package.json": { name: "conflict", version: "1.0.0", peerDependencies: { "webpack-cli": "^2" } },
    },
  );
  await project.run(["npm", "install", "-D", "--legacy-peer-deps", "--install-links", "./conflict"]);
  project.write({ ".npmrc": "install-links=true\n" });

  const { stdout, stderr } = await project.migrate(["--json"]);
  const { outcome, verified, comparisons, notes, nextSteps } = JSON.parse(stdout);
  expect({ outcome, verified, stderr }).toEqual({ outcome: "moved", verified: true, stderr: "" });
  expect(comparisons.map(({ folder }) => folder)).toEqual(["lib", "public"]);
  expect(notes.join()).toContain("watches for changes");
  expect(nextSteps.join()).toMatch(/Install with --(legacy-peer-deps|force)/);
  expect(project.json().scripts.build).toBe(`${RUN} node build.js`);
  expect(project.json().devDependencies).not.toHaveProperty("node-libs-browser");
});

test("server code that cannot be run is moved, and not called verified", async () => {
  const project = npmProject(
    {},
    {
      "webpack.config.js":
        'module.exports = { mode: "production", target: "node", output: { libraryTarget: "commonjs2" } };',
      "src/index.js": 'module.exports = JSON.parse(require("fs").readFileSync("settings.json"));',
    },
  );
  const { stdout } = await project.migrate();
  expect(stdout).toContain("No code was run");
  expect(stdout).toMatch(/Moved to webpack 5[\d.]+, but the comparison is incomplete\.\n$/);
});
