const fs = require("fs");
const path = require("path");
const { runCli, startCli } = require("../support/cli");
const { rsync } = require("../support/programs");
const { createProject } = require("../support/project");
const { until } = require("./script");

const EXAMPLES = path.join(__dirname, "../../examples");

function copyExample(host, name) {
  const project = createProject(host);
  fs.cpSync(path.join(EXAMPLES, name), project.dir, {
    recursive: true,
    filter: (file) => path.basename(file) !== "dist",
  });
  return project;
}

module.exports = (host) =>
  describe("the recipes", () => {
    test("deploy-rsync mirrors a good build, and leaves the site alone after a broken one", async () => {
      rsync();
      const project = copyExample(host, "deploy-rsync");
      project.write("live site/outdated.js", "");
      const env = { DEPLOY_TO: project.path("live site") };
      const live = () => fs.readdirSync(env.DEPLOY_TO).sort();
      expect(await runCli(host, project.dir, [], env)).toMatchObject({ code: 0 });
      const published = live();
      expect(published).toEqual(["index.html", expect.stringMatching(/^main\.\w+\.js$/)]);
      expect(fs.readFileSync(project.path("live site/index.html"), "utf8")).toBe(project.output("index.html"));

      project.write("src/index.js", "(");
      expect(await runCli(host, project.dir, [], env)).toMatchObject({ code: 1 });
      expect(live()).toEqual(published);

      project.write("src/index.js", "console.log(2);");
      expect(await runCli(host, project.dir, [], env)).toMatchObject({ code: 0 });
      expect(live()).toHaveLength(2);
      expect(live()).not.toEqual(published);
    });

    test("deploy-http uploads what changed, pages last, and then deletes what is gone", async () => {
      const project = copyExample(host, "deploy-http");
      const server = require(project.path("server.js")).createServer();
      const requests = [];
      server.on("request", ({ method, url }) => requests.push(`${method} ${url}`));
      await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
      const env = { DEPLOY_URL: `http://127.0.0.1:${server.address().port}/site`, DEPLOY_RECORD: "deployed.json" };
      try {
        // A watcher takes files from the last few seconds for changed ones, so there may be deploys of nothing.
        const run = startCli(host, project.dir, ["--watch"], env);
        await run.printed(/Uploaded 3 and deleted 0/);
        const [about, script] = requests.splice(0, 2).sort();
        expect([about, script]).toEqual([
          expect.stringMatching(/^PUT \/site\/about\./),
          expect.stringMatching(/^PUT \/site\/main\./),
        ]);
        expect(requests.splice(0)).toEqual(["PUT /site/index.html"]);

        project.write("src/index.js", 'console.log("second");');
        await run.printed(/Uploaded 2 and deleted 1/);
        expect(requests).toEqual([
          expect.stringMatching(/^PUT \/site\/main\./),
          "PUT /site/index.html",
          script.replace("PUT", "DELETE"),
        ]);
        expect(await (await fetch(`${env.DEPLOY_URL}/index.html`)).text()).toBe(project.output("index.html"));
        await until(() =>
          fs.readFileSync(project.path(env.DEPLOY_RECORD), "utf8").includes(path.basename(requests[0])),
        );
        await run.stop("SIGKILL");
        expect((await runCli(host, project.dir, [], env)).output).toContain("Uploaded 0 and deleted 0");
      } finally {
        server.closeAllConnections();
        await new Promise((resolve) => server.close(resolve));
      }
      project.write("src/index.js", 'console.log("third");');
      expect(await runCli(host, project.dir, [], env)).toMatchObject({
        code: 2,
        output: expect.stringContaining("PUT"),
      });
    });
  });
