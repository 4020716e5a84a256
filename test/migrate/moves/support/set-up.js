// Installs once what the tests share: this package, the other package managers, and a project on webpack 4.
const fs = require("fs");
const os = require("os");
const path = require("path");
const { packBuilt } = require("../../../../scripts/pack-built");
const { run } = require("../../../package/support/run");

const MANAGERS = {
  npm: "npm@11.19.1",
  yarn: "yarn@1.22.22",
  berry: "@yarnpkg/cli-dist@4.18.1",
  pnpm: "pnpm@10.34.10",
};

const TOOLCHAIN = {
  "package.json": JSON.stringify({
    name: "toolchain",
    version: "1.0.0",
    bin: "cli.js",
    dependencies: { webpack: "4.47.0" },
  }),
  "cli.js": `#!/usr/bin/env node
    const config = { mode: "production", output: { jsonpFunction: "chunks" } };
    require("webpack")(config, (error, stats) => (process.exitCode = error || stats.hasErrors() ? 1 : 0));`,
};

module.exports = async () => {
  const home = (process.env.MIGRATE_TEST_HOME = fs.realpathSync(
    fs.mkdtempSync(path.join(os.tmpdir(), "bridge-moves-")),
  ));
  const folderWith = (name, files) => {
    fs.mkdirSync(path.join(home, name));
    for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(home, name, file), text);
    return path.join(home, name);
  };
  const install = (name, ...packages) =>
    run(
      folderWith(name, { "package.json": '{ "name": "app", "private": true }' }),
      "npm",
      "install",
      "-DE",
      "--ignore-scripts",
      "--prefer-offline",
      ...packages,
    );

  const bridge = path.join(home, "bridge.tgz");
  fs.renameSync(packBuilt(home), bridge);
  await Promise.all([
    install(
      "template",
      bridge,
      "webpack@4.47.0",
      "webpack-cli@3.3.12",
      "html-webpack-plugin@3.2.0",
      "npm-run-all2@5.0.2",
    ),
    run(home, "npm", "pack", folderWith("toolchain", TOOLCHAIN)),
    ...Object.entries(MANAGERS).map(([name, spec]) => install(name, spec)),
  ]);
};
