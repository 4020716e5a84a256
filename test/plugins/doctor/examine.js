// Runs the installed command on one case, as a user would.
const { execFile } = require("child_process");
const fs = require("fs");
const path = require("path");
const { PROJECT_NAME } = require("../runner/install-project");
const { NODE_FLAGS } = require("../runner/run-case");
const { layOutSite } = require("../runner/site");

const BIN = require("../../../package.json").bin[PROJECT_NAME];
/** The plugins that a case's config has besides those under test. */
const SCAFFOLDING = { css: "mini-css-extract-plugin", html: "html-webpack-plugin" };
const STATUSES = ["ok", "deprecated", "broken"];

function configSource(spec, major) {
  const runner = (name) => `require(${JSON.stringify(require.resolve(`../runner/${name}`))})`;
  return [
    `const site = { ...${runner("site")}.openSite(__dirname), require: (id) => require(id) };`,
    `site.require.resolve = require.resolve;`,
    `const spec = ${runner("cases")}.loadCase(${JSON.stringify(spec.name)});`,
    `module.exports = ${runner("config")}.makeConfig(spec, site, "raw${major}");`,
  ].join("\n");
}

/** Resolves to `{ status, wronglyBlamed, report }`. The status is the worst among the plugins under test. */
async function examine(spec, major, workspace) {
  const dir = path.join(workspace.dir, `${spec.name}.doctor`);
  layOutSite(spec, dir);
  fs.writeFileSync(path.join(dir, "webpack.config.js"), configSource(spec, major));
  const args = [...NODE_FLAGS, path.join(workspace.dir, "node_modules", PROJECT_NAME, BIN), "doctor", "--json"];
  const stdout = await new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: dir, env: { ...process.env, NODE_PATH: "" } }, (_error, out) =>
      resolve(out),
    );
  });

  const report = JSON.parse(stdout);
  const scaffolding = spec.wrapsOthers
    ? []
    : Object.keys(SCAFFOLDING).flatMap((key) => (spec[key] ? SCAFFOLDING[key] : []));
  const underTest = report.plugins?.filter((plugin) => !scaffolding.includes(plugin.package)) ?? [];
  const bystanders = report.plugins?.filter((plugin) => !underTest.includes(plugin)) ?? [];
  // A rule or an option that the plugin makes is reported as such.
  const options = report.others?.filter(({ kind }) => kind === "option") ?? [];
  return {
    status:
      STATUSES[Math.max(...[...underTest, ...options].map(({ status }) => STATUSES.indexOf(status)))] ?? "no report",
    wronglyBlamed: bystanders.filter(({ status }) => status !== "ok").map(({ name }) => name),
    report,
  };
}

module.exports = { examine };
