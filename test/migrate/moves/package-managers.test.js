// A workspace of two packages, one of which has webpack only through its toolchain.
const { BRIDGE, Project, TOOLCHAIN } = require("./support/project");

const workspace = (root) => ({
  "package.json": { name: "root", private: true, ...root },
  "packages/site/package.json": {
    name: "site",
    version: "1.0.0",
    scripts: { build: "toolchain" },
    devDependencies: { toolchain: TOOLCHAIN, "webpack-plugin-bridge": BRIDGE },
  },
  "packages/site/src/index.js": 'document.body.append(Buffer.from("hi").toString("base64"));',
  "packages/lib/package.json": {
    name: "lib",
    version: "1.0.0",
    scripts: { build: "node build.js" },
    devDependencies: { webpack: "^4.47.0" },
  },
  "packages/lib/build.js": 'require("webpack")({ mode: "production", output: { library: "Lib" } }, () => {});',
  "packages/lib/src/index.js": "export const answer = 42;",
});
const inManifest = workspace({ workspaces: ["packages/*"] });
// There webpack 4 finds no package without a plugin.
const plugAndPlay = { ...inManifest, "packages/site/src/index.js": 'document.body.append("hi");' };

test.each([
  ["npm", "npm", inManifest, ["exec", "--"], ["ci"], "package-lock.json", "overrides"],
  ["yarn", "yarn", inManifest, ["--silent"], ["install", "--frozen-lockfile"], "yarn.lock", "resolutions"],
  ["yarn", "berry", plugAndPlay, [], ["install", "--immutable"], "yarn.lock", "resolutions"],
  [
    "pnpm",
    "pnpm",
    { ...workspace(), "pnpm-workspace.yaml": "packages:\n  - 'packages/*' # all\n" },
    ["exec"],
    ["install", "--frozen-lockfile"],
    "pnpm-lock.yaml",
    "pnpm.overrides",
  ],
])("%s (%s)", async (name, manager, files, exec, frozenInstall, lockFile, field) => {
  const project = new Project(files, manager);
  await project.run([name, "install"], { env: { CI: undefined, YARN_ENABLE_IMMUTABLE_INSTALLS: "false" } });
  const migrate = (code, ...args) =>
    project.run([name, ...exec, "webpack-plugin-bridge", "migrate", "--json", ...args], {
      code,
      cwd: "packages/site",
      env: { CI: "true" },
    });

  const changed = project.remember();
  const { stdout } = await migrate(1, "--ignore", "*.js");
  expect(JSON.parse(stdout).problem.step).toBe("compare");
  expect(changed()).toEqual([]);

  const { verified, comparisons } = JSON.parse((await migrate(0)).stdout);
  expect({ verified, folders: comparisons.map(({ folder }) => folder) }).toEqual({
    verified: true,
    folders: ["../lib/dist", "dist"],
  });
  expect(project.json()).toHaveProperty(`${field}.webpack`, expect.stringMatching(/^\^?5\./));
  expect(project.json("packages/lib/package.json").scripts.build).toBe("webpack-plugin-bridge run node build.js");
  expect(project.json("packages/lib/package.json").devDependencies).not.toHaveProperty("node-libs-browser");
  expect(project.read(lockFile)).not.toMatch(/webpack(-|@|@npm:)4\.47\.0(\.tgz|:|"\n)/);
  expect(project.webpacks().filter((version) => !version.startsWith("5."))).toEqual([]);
  await project.run([name, ...frozenInstall]);
});
