const { execFileSync } = require("child_process");
const { once } = require("events");
const fs = require("fs");
const path = require("path");
const { buildScript, folderOf, projectWith, run, start } = require("./support/project");

const OLD_CONFIG = '{ output: { jsonpFunction: "old" } }';
const clean = (stdout) => ({ code: 0, signal: null, stdout, stderr: "" });

describe("the command", () => {
  test("gets its arguments as text, its input, and the user's NODE_OPTIONS, and its exit code is ours", async () => {
    const project = projectWith({
      "own.js": "globalThis.own = true;",
      "show.js":
        'console.log(process.argv.slice(2), require("fs").readFileSync(0, "utf8"), own); process.exitCode = 7;',
    });
    const options = { input: "typed", env: { NODE_OPTIONS: "--require ./own.js" } };
    expect(await run(project, ["node", "show.js", "--help", "a b", "$HOME;*", "--cache"], options)).toEqual({
      ...clean("[ '--help', 'a b', '$HOME;*', '--cache' ] typed true\n"),
      code: 7,
    });
  });

  test.each(["SIGTERM", "SIGINT"])("gets %s, has time to clean up, and we end as it does", async (signal) => {
    const script = `process.once("${signal}", () => setTimeout(() => { console.log("cleaned"); process.kill(process.pid, "${signal}"); }, 50));
      console.log("ready"); setInterval(() => {}, 1000);`;
    const child = start(projectWith({}), ["run", "node", "-e", script]);
    await once(child.stdout, "data");
    child.kill(signal);
    expect(await child.ended).toEqual({ ...clean("ready\ncleaned\n"), code: null, signal });
  });

  test("is found in node_modules/.bin", async () => {
    const project = projectWith({ "node_modules/.bin/tool": "#!/bin/sh\necho found" });
    fs.chmodSync(project.path("node_modules/.bin/tool"), 0o755);
    expect(await run(project, ["tool"])).toEqual(clean("found\n"));
  });

  test.each([
    [[], {}, /run needs a command/],
    [["--cahce", "node"], {}, /no option --cahce\. Did you mean "--cache"\?/],
    [["absent-program"], {}, /no program "absent-program"\. Install it/],
    [["A=1", "node"], {}, /put the variable first: A=1 webpack-plugin-bridge run/],
    [["node -v"], {}, /without quotes/],
    [["node"], { off: ["es5-runtim"] }, /package\.json: .*"es5-runtim", which is no id\. Did you mean "es5-runtime"\?/],
    [["node"], { off: "ids" }, /off must be a list/],
    [["node"], { of: [] }, /no setting "of"/],
  ])("%j with the settings %j is refused", async (args, settings, message) => {
    const project = projectWith({ "package.json": JSON.stringify({ webpackPluginBridge: settings }) });
    expect(await run(project, args)).toEqual({ ...clean(""), code: 2, stderr: expect.stringMatching(message) });
  });
});

describe("the bridge", () => {
  test("reaches an npm script, its child and a worker, from a path with spaces", async () => {
    const project = projectWith({
      "package.json": '{ "scripts": { "build": "node parent.js" } }',
      "parent.js": 'require("child_process").fork("child.js");',
      "child.js": 'new (require("worker_threads").Worker)("./build.js");',
      "build.js": buildScript(OLD_CONFIG, 'console.log("built");'),
    });
    const copy = project.path('node_modules/a "b" c');
    fs.cpSync(path.join(__dirname, "../../dist"), path.join(copy, "dist"), { recursive: true });
    fs.symlinkSync(path.dirname(folderOf("semver")), path.join(copy, "node_modules"));
    const bin = path.join(copy, "dist/src/cli/bin.js");
    expect(await run(project, ["npm", "run", "--silent", "build"], { bin })).toEqual(clean("built\n"));
  });

  test("reaches an ES module, and without it that config is refused", async () => {
    const project = projectWith({
      "build.mjs": `import webpack from "webpack";
        webpack({ mode: "none", ...${OLD_CONFIG}, plugins: [new webpack.NamedModulesPlugin()] }, (error, stats) => console.log(error, stats.toJson().errors));`,
      "build.js": buildScript(OLD_CONFIG),
      "late.js": 'require("webpack").Compiler; import("./build.mjs");',
    });
    expect(await run(project, ["node", "late.js"])).toEqual(clean("null []\n"));
    expect(await run(project, ["node", "build.mjs"])).toEqual(clean("null []\n"));
    expect((await start(project, [], { bin: "build.js" }).ended).stderr).toMatch(/unknown property 'jsonpFunction'/);
  });

  // The deadlock is a race, so this checks for what rules it out.
  test.each(["register.js", "migrate/build/preload.js"])(
    "keeps the event loop of Node's loader thread, and of no other, from running empty: %s",
    async (preload) => {
      const project = projectWith({
        "report.js": `const { isMainThread, parentPort } = require("worker_threads");
          const thread = isMainThread ? "main" : parentPort ? "worker" : "loader";
          if (process.getActiveResourcesInfo().includes("Timeout")) require("fs").writeSync(1, thread);`,
        "loader.mjs": "",
        "main.js": 'new (require("worker_threads").Worker)("", { eval: true });',
      });
      const threadsWithTimer = (...preloads) => {
        const flags = [...preloads, "./report.js"].flatMap((file) => ["--require", file]);
        const args = ["--no-warnings", ...flags, "--experimental-loader", "./loader.mjs", "main.js"];
        return execFileSync(process.execPath, args, { cwd: project.path("."), encoding: "utf8" });
      };
      expect(threadsWithTimer()).toBe("");
      expect(threadsWithTimer(path.join(__dirname, "../../dist/src", preload))).toBe("loader");
    },
  );

  test("loads little in a process that has no use for webpack", async () => {
    const { stdout } = await run(projectWith({}), ["node", "-p", "Object.keys(require.cache).join()"]);
    expect(stdout).not.toMatch(/node_modules|compat.(config|legacy.scope)/);
    expect(stdout.split(",").length).toBeLessThan(25);
  });

  test("leaves webpack 4 as it is", async () => {
    const script =
      'const webpack = require("webpack"); console.log(webpack === require.cache[require.resolve("webpack")].exports, webpack.version);';
    expect(await run(projectWith({}, { webpack: "webpack4" }), ["node", "-e", script])).toEqual(clean("true 4.47.0\n"));
  });

  test("names a second webpack, and gives its package the project's", async () => {
    const files = { "node_modules/tool/index.js": 'console.log(require("webpack").Compiler.prototype.close.name);' };
    const project = projectWith(files, { webpack: "webpack", "tool/node_modules/webpack": "webpack4" });
    expect(await run(project, ["node", "-e", 'require("tool")'])).toEqual({
      ...clean("close\n"),
      stderr: expect.stringMatching(
        /^webpack-plugin-bridge: node_modules.tool.index\.js has a second webpack, 4\.47\.0 in .*"overrides".*\n$/,
      ),
    });
  });

  test("gives MD4's digests", async () => {
    const script = `const { createHash } = require("crypto");
      for (const length of [0, 3, 55, 56, 63, 64, 65, 1000]) {
        const hash = createHash("md4").update("é".repeat(length)).update(Buffer.alloc(length, 7));
        console.log(hash.copy().update("ff", "hex").digest("base64"), hash.digest().toString("hex"));
      }
      createHash("MD4").setEncoding("hex").on("data", console.log).end("abc");`;
    const project = projectWith({ "md4.js": script });
    const reference = await start(project, [], { bin: "md4.js", env: { NODE_OPTIONS: "--openssl-legacy-provider" } })
      .ended;
    expect(reference.stdout).toContain("a448017aaf21d8525fc10ae87aa6729d");
    expect(await run(project, ["node", "md4.js"])).toEqual(reference);
    project.write("package.json", '{ "webpackPluginBridge": { "off": ["md4"] } }');
    expect((await run(project, ["node", "md4.js"])).stderr).toContain("ERR_OSSL_EVP_UNSUPPORTED");
  });

  test("asks for node-libs-browser only where it is needed", async () => {
    const project = projectWith({
      "src/index.js": 'require("fs"); console.log(process.env.NODE_ENV);',
      "src/needy.js": 'require("path"); console.log(process.cwd(), process.title);',
      "hide.js": `const Module = require("module"), resolve = Module._resolveFilename;
        Module._resolveFilename = (request, ...rest) => resolve(request.replace("node-libs-browser", "absent"), ...rest);`,
      "build.js": buildScript('{ entry: process.argv[2], node: { fs: "empty" } }'),
    });
    const build = (entry) => run(project, ["node", "-r", "./hide.js", "build.js", entry]);
    expect(await build("./src/index.js")).toEqual(clean(""));
    const { stdout } = await build("./src/needy.js");
    expect(stdout.match(/The (module|global) "\w+" is Node's.*npm install --save-dev node-libs-browser/g)).toHaveLength(
      2,
    );
  });

  test("keeps plugins for webpack 5, and for both, working beside old ones", async () => {
    const plugins = ["html-webpack-plugin", "mini-css-extract-plugin", "css-loader", "compression-webpack-plugin"];
    const project = projectWith(
      {
        "src/index.js": 'import "./a.css";',
        "src/a.css": "a { color: red }",
        "build.js": `const [Html, Css, Zip] = ["html-webpack-plugin", "mini-css-extract-plugin", "compression-webpack-plugin"].map(require);
          const both = (compiler) => console.log(require("webpack").version[0], typeof compiler.webpack.sources, compiler.options.entry.main.import);
          const old = (compiler) => compiler.plugin("done", (stats) => console.log(stats.toJson().assetsByChunkName.main));
          ${buildScript('{ entry: "./src", module: { rules: [{ test: /css$/, loaders: [Css.loader, "css-loader"] }] }, plugins: [new Html(), new Css(), new Zip({ test: /html/, minRatio: 2 }), both, old] }')}`,
      },
      Object.fromEntries(["webpack", ...plugins].map((name) => [name, name])),
    );
    expect(await run(project, ["node", "build.js"])).toEqual(
      clean("5 object [ './src' ]\n[ 'main.css', 'main.js' ]\n"),
    );
    expect(project.outputs()).toEqual(["index.html", "index.html.gz", "main.css", "main.js"]);
  });

  test("watches as on webpack 4: with `watch` in the config, and in node_modules too", async () => {
    const project = projectWith({
      "src/index.js": 'require("dep");',
      "node_modules/dep/package.json": '{ "name": "dep", "version": "1.0.0" }',
      "node_modules/dep/index.js": '"first";',
      "watch.js": `const fs = require("fs");
        const watching = require("webpack")({ mode: "development", watch: true }, () => {
          if (fs.readFileSync("dist/main.js", "utf8").includes("second")) watching.close(() => console.log("rebuilt"));
          else setTimeout(() => fs.writeFileSync("node_modules/dep/index.js", '"second";'), 200);
        });`,
    });
    expect(await run(project, ["node", "watch.js"])).toEqual(clean("rebuilt\n"));
  });
});
