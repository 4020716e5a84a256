// Installs a copy of examples/migration as its owner would have it, and runs migrate there.
const spawn = require("cross-spawn");
const fs = require("fs");
const os = require("os");
const path = require("path");
const { findBrowser } = require("../../dist/src/compare");
const { packBuilt } = require("../../scripts/pack-built");
const { provide } = require("../../scripts/programs");

const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "bridge-demo-")));
const project = path.join(home, "shop");

// `npm run demo` hands down this checkout's folder and settings.
const isInherited = (name) => /^npm_(?!config_)|^npm_config_(local_prefix|legacy_peer_deps|loglevel)$/i.test(name);
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isInherited(name)));

function run(shown, program, ...args) {
  console.log(`$ ${shown}`);
  const settings = { npm_config_ignore_scripts: "true", npm_config_prefer_offline: "true" };
  const { status, error } = spawn.sync(program, args, { cwd: project, stdio: "inherit", env: { ...env, ...settings } });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function browserFlags() {
  try {
    return findBrowser() ? [] : ["--browser", provide("chromium")];
  } catch (error) {
    console.error(`${error.message}\nThe demo goes on without a browser, and so compares only the files.`);
    return ["--no-browser"];
  }
}

const flags = browserFlags();
const isOwn = (file) => !["node_modules", "dist"].includes(path.basename(file));
fs.cpSync(path.join(__dirname, "../migration"), project, { recursive: true, filter: isOwn });
console.log(`A copy of examples/migration is in ${project}.\n`);

const quiet = ["--no-audit", "--no-fund", "--loglevel=error"];
run("npm install --save-dev webpack-plugin-bridge", "npm", "install", "--save-dev", ...quiet, packBuilt(home));
console.log();
run(
  "npx webpack-plugin-bridge migrate",
  path.join(project, "node_modules/.bin/webpack-plugin-bridge"),
  "migrate",
  ...flags,
);
