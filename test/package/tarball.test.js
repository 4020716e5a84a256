const fs = require("fs");
const programs = require("../support/programs");
const checkContents = require("./checks/contents");
const checkImports = require("./checks/imports");
const checkSite = require("./checks/site");
const checkTypes = require("./checks/types");
const { pack } = require("./support/pack");
const { attempt, run } = require("./support/run");
const { buildTools, createSiteProject, INSTALL_MS, MAJORS, pnpmAsOf, UserProject } = require("./support/user-project");

const TYPES = { 4: ["@types/webpack@4", "@types/node@20"], 5: ["@types/node@20"] };
/** The last webpack-cli that runs on Node 14. */
const CLI_FOR_NODE_14 = { 4: "webpack-cli@4", 5: "webpack-cli@5" };

let tools, packed;
beforeAll(async () => {
  tools = new UserProject();
  [packed] = await Promise.all([pack(), tools.install("pnpm@10")]);
}, INSTALL_MS);

describe("the tarball", checkContents);

describe.each(MAJORS)("installed by npm beside webpack %i", (major) => {
  let project;
  beforeAll(async () => {
    project = await createSiteProject();
    await project.install(packed.tarball, ...buildTools(major), ...TYPES[major]);
  }, INSTALL_MS);

  test("brings no second webpack", async () => {
    const { stdout } = await run(project.dir, "npm", "query", "#webpack");
    expect(JSON.parse(stdout).map(({ version }) => parseInt(version))).toEqual([major]);
  });

  checkSite(major, () => project);
  checkImports(() => project);
  checkTypes(() => project);

  describe("on Node 14", () => {
    const node14 = () => programs.node(14);
    beforeAll(() => project.install(CLI_FOR_NODE_14[major]), INSTALL_MS);

    test("every file and dependency loads", async () => {
      const { stdout } = await run(project.dir, node14(), "load-everything.js");
      expect(JSON.parse(stdout)).toEqual({
        node: expect.stringMatching(/^v14\./),
        scripts: packed.files.filter((name) => name.endsWith(".js")).length,
      });
    });

    checkSite(
      major,
      () => project,
      (name) => [node14(), project.bin(name)],
    );
    checkImports(() => project, node14);
  });
});

describe.each(MAJORS)("installed by pnpm, with nothing hoisted, beside webpack %i", (major) => {
  let project;
  beforeAll(async () => {
    project = await createSiteProject();
    const flags = ["--save-dev", "--ignore-scripts", "--prefer-offline", "--config.hoist=false", pnpmAsOf()];
    await run(project.dir, process.execPath, tools.bin("pnpm"), "add", ...flags, packed.tarball, ...buildTools(major));
  }, INSTALL_MS);

  test("every file loads, though no undeclared package is in reach", async () => {
    expect(fs.existsSync(project.path("node_modules/.pnpm/node_modules/tapable"))).toBe(false);
    expect(fs.existsSync(project.path("node_modules/tapable"))).toBe(false);
    expect(await attempt(project.dir, process.execPath, "load-everything.js")).toMatchObject({ code: 0 });
  });

  checkSite(major, () => project);
});
