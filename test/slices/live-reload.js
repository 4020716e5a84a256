const fs = require("fs");
const { dirname } = require("path");
const { chromium: launcher } = require("playwright-core");
const { StaticPageSlice } = require("../..");
const { chromium } = require("../support/programs");
const { createProject } = require("../support/project");
const { copyPages, htmlPage, marker, page } = require("./support");

const BODY = `<h1>${marker("header")}</h1><footer>${marker("time")}</footer>`;
const script = (version) => `window.version = ${version}; if (module.hot) module.hot.accept();`;

module.exports = (host) =>
  describe("under a dev server, in Chromium", () => {
    let browser, server;
    beforeAll(async () => {
      const { path, flags } = chromium();
      browser = await launcher.launch({ executablePath: path, args: flags, chromiumSandbox: true });
    });
    afterAll(() => browser?.close());
    afterEach(() => server?.stop());

    async function open(name, options) {
      const project = createProject(host, {
        "src/index.js": script(1),
        "index.html": page(BODY),
        "pages/copy.html": page(`${BODY}<script src="main.js"></script>`),
        "partials/header.html": "one",
      });
      // A watcher takes files from the last few seconds for changed ones.
      for (const each of ["", ...fs.readdirSync(project.dir, { recursive: true })])
        fs.utimesSync(project.path(each), 1e9, 1e9);
      const compiler = project.compiler({
        mode: "development",
        stats: "none",
        // The client asks for webpack/hot, and has to get that of this webpack.
        resolve: { alias: { "webpack/hot": dirname(require.resolve(`${host.package}/hot/emitter`)) } },
        infrastructureLogging: { level: "none" },
        plugins: [
          name === "copy.html" ? copyPages(host) : htmlPage(host, { template: "index.html" }),
          new StaticPageSlice({
            dir: "partials",
            slices: options.hot ? { time: () => `${Date.now()}` } : { time: "" },
          }),
        ],
      });
      const Server = require(host.major === 4 ? "webpack-dev-server4" : "webpack-dev-server");
      const client = { webSocketURL: "auto://0.0.0.0:0/ws" };
      server = new Server(
        { host: "127.0.0.1", port: 0, static: false, setupExitSignals: false, client, ...options },
        compiler,
      );
      await server.start();
      const tab = await browser.newPage();
      await tab.goto(`http://127.0.0.1:${server.server.address().port}/${name}`);
      const edit = async (text) => {
        project.write("partials/header.html", text);
        await tab.getByRole("heading", { name: text }).waitFor();
        await tab.waitForLoadState();
      };
      return { project, tab, edit };
    }

    test("each edit of a slice reloads the page, and an edit of a module is still hot", async () => {
      const { project, tab, edit } = await open("index.html", { hot: true });
      await edit("two");
      await edit("three");
      await tab.evaluate("window.isSamePage = true");
      project.write("src/index.js", script(2));
      await tab.waitForFunction("window.version === 2");
      expect(await tab.evaluate("window.isSamePage")).toBe(true);
      await edit("one");
    });

    test("so does it without hot module replacement, for a copied page", async () => {
      const { tab, edit } = await open("copy.html", { hot: false });
      await edit("two");
      expect(await tab.textContent("h1")).toBe("two");
    });
  });
