// npm clones the repository, installs its dev dependencies there, runs `prepare` and packs the result.
const fs = require("fs");
const path = require("path");
const { pathToFileURL } = require("url");
const checkSite = require("./checks/site");
const { run } = require("./support/run");
const { buildTools, createSiteProject, INSTALL_MS, MAJORS, NPM_FLAGS } = require("./support/user-project");
const { copySources, emptyFolder } = require("./support/workspace");
const { dependencies } = require("../../package.json");

let url;
beforeAll(async () => {
  const repository = await copySources(".", emptyFolder());
  // The one difference from a real clone. Only the install inside the clone reads it, so the dev dependencies' scripts
  // are ignored and our `prepare` is not.
  fs.appendFileSync(path.join(repository, ".npmrc"), "ignore-scripts=true\n");
  const settings = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  const git = (...args) => run(repository, "git", ...settings.flatMap((setting) => ["-c", setting]), ...args);
  await git("init");
  await git("add", "--all");
  await git("commit", "--message", "The working tree");
  url = `git+${pathToFileURL(repository)}`;
}, INSTALL_MS);

describe.each(MAJORS)("installed from a git URL beside webpack %i", (major) => {
  let project, added;
  const countInstalled = () => Object.keys(JSON.parse(project.read("package-lock.json")).packages).length;

  beforeAll(async () => {
    project = await createSiteProject();
    // Everything third-party goes in first, so that the install with scripts has only this package left to add.
    await project.install(...buildTools(major), ...Object.entries(dependencies).map((pair) => pair.join("@")));
    const before = countInstalled();
    // In a file, since npm would hand a flag down to the install inside the clone.
    project.write(".npmrc", "ignore-scripts=false\n");
    await run(project.dir, "npm", "install", "--save-dev", ...NPM_FLAGS, url);
    added = countInstalled() - before;
  }, INSTALL_MS);

  test("arrives compiled, without its sources or dev dependencies", () => {
    const names = fs.readdirSync(project.path("node_modules/webpack-plugin-bridge"));
    expect(names.sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
    expect(added).toBe(1);
  });

  checkSite(major, () => project);
});
