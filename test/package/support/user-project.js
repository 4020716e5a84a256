// A user's project: the example site, one webpack, and nothing of this checkout.
const fs = require("fs");
const path = require("path");
const { run } = require("./run");
const { copySources, emptyFolder } = require("./workspace");

const INSTALL_MS = 600_000;
const MAJORS = [4, 5];
/** Everything is installed as it was on this day, so no later release can fail a test. Move it with the dev dependencies. */
const AS_OF = "2026-12-23";
const NPM_FLAGS = ["--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error"];

/** pnpm takes no date, but an age in minutes. */
const pnpmAsOf = () =>
  `--config.minimum-release-age=${Math.max(0, Math.ceil((Date.now() - Date.parse(AS_OF)) / 60_000))}`;

/** The version that the other tests run on, under its real name. */
function asInCheckout(alias) {
  const { name, version } = require(`${alias}/package.json`);
  return `${name}@${version}`;
}

function buildTools(major) {
  const suffix = major === 4 ? "4" : "";
  const tools = ["webpack", "webpack-cli", "html-webpack-plugin"].map((name) => name + suffix);
  return [...tools, "webpack-visualizer-plugin"].map(asInCheckout);
}

class UserProject {
  dir = emptyFolder();

  constructor() {
    this.write("package.json", JSON.stringify({ name: "users-project", private: true }));
  }

  path(name) {
    return path.join(this.dir, name);
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  write(name, content) {
    fs.writeFileSync(this.path(name), content);
  }

  install(...packages) {
    return run(
      this.dir,
      "npm",
      "install",
      "--save-dev",
      "--ignore-scripts",
      `--before=${AS_OF}`,
      ...NPM_FLAGS,
      ...packages,
    );
  }

  /** The command that the package manager linked. */
  bin(name) {
    return this.path(`node_modules/.bin/${name}`);
  }
}

async function createSiteProject() {
  const project = new UserProject();
  await copySources("examples/site", project.dir);
  await copySources("test/package/fixtures", project.dir);
  return project;
}

module.exports = { asInCheckout, buildTools, createSiteProject, INSTALL_MS, MAJORS, NPM_FLAGS, pnpmAsOf, UserProject };
