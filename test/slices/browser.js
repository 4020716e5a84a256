const { execFile } = require("child_process");
const fs = require("fs");
const Module = require("module");
const { promisify } = require("util");
const { chromium } = require("../support/programs");
const { createProject } = require("../support/project");
const { serve } = require("./support");

/** The config names html-webpack-plugin as a project would, and gets the version that goes with this webpack. */
function loadExampleConfig(host) {
  const resolve = Module._resolveFilename;
  Module._resolveFilename = function (request, ...rest) {
    return resolve.call(this, request === "html-webpack-plugin" ? host.htmlPlugins[0] : request, ...rest);
  };
  try {
    return require("../../examples/site/webpack.config");
  } finally {
    Module._resolveFilename = resolve;
  }
}

module.exports = (host) =>
  test("the example site shows its header and footer in Chromium with JavaScript off", async () => {
    const project = createProject(host);
    const config = loadExampleConfig(host);
    const isPageOrSlice = ({ constructor }) => ["HtmlWebpackPlugin", "StaticPageSlice"].includes(constructor.name);
    const output = { ...config.output, path: project.path("dist") };
    await project.build({ ...config, output, plugins: config.plugins.filter(isPageOrSlice) });

    // Chromium needs scripts to report anything, so the site is framed, in a sandbox that allows it none.
    const frame = `<iframe sandbox="allow-same-origin" src="/menu.html" onload="
      const site = this.contentDocument;
      const shown = (selector) => site.querySelector(selector).offsetHeight > 0 && site.querySelector(selector).innerText;
      const seen = { header: shown('header'), footer: shown('footer'), current: shown('[aria-current]') };
      const isScripted = site.documentElement.classList.contains('scripted');
      document.body.textContent = encodeURIComponent(JSON.stringify({ ...seen, title: site.title, isScripted }));
    "></iframe>`;
    const { origin } = await serve(({ url }, response) => {
      const file = project.path(`dist${url}`);
      if (url === "/") response.writeHead(200, { "content-type": "text/html" }).end(frame);
      else if (fs.existsSync(file)) response.end(fs.readFileSync(file));
      else response.writeHead(404).end();
    });
    const flags = [...chromium().flags, `--user-data-dir=${project.path("profile")}`, "--dump-dom", origin];
    const { stdout } = await promisify(execFile)(chromium().path, flags, { timeout: 50_000 });

    expect(JSON.parse(decodeURIComponent(/<body>([^<]*)/.exec(stdout)[1]))).toEqual({
      header: expect.stringMatching(/^Harbour Café\s+Home\s+Menu\s+Visit$/),
      footer: "Harbour Café · 4 Quay Street · Open every day",
      current: "Menu",
      title: "Food & drink · Harbour Café",
      isScripted: false,
    });
  });
