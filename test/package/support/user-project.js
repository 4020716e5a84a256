// A user's project: the example site, one webpack, and nothing of this checkout.
const fs = require("fs");
const path = require("path");
const { run } = require("./run");
const { copySources, emptyFolder } = require("./workspace");

const INSTALL_MS = 600_000;
const MAJORS = [4, 5];
const NPM_FLAGS = ["--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error"];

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
    return run(this.dir, "npm", "install", "--save-dev", "--ignore-scripts", ...NPM_FLAGS, ...packages);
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

module.exports = { asInCheckout, buildTools, createSiteProject, INSTALL_MS, MAJORS, NPM_FLAGS, UserProject };
