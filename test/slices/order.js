const zlib = require("zlib");
const { StaticPageSlice } = require("../..");
const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");
const { copyPages, htmlPage, marker, page } = require("./support");

/** As compression-webpack-plugin did for webpack 4: in `emit`, from whatever the assets are by then. */
const gzipAtEmit = (compiler) =>
  compiler.hooks.emit.tap("Gzip", ({ assets }) => {
    for (const name of Object.keys(assets)) {
      const bytes = zlib.gzipSync(assets[name].source());
      assets[`${name}.gz`] = { source: () => bytes, size: () => bytes.length };
    }
  });

module.exports = (host) =>
  describe("slices go in before", () => {
    const build = async (text, ...plugins) => {
      const project = createProject(host, { "pages/copy.html": page(marker("a")) });
      await project.build({ mode: "production", plugins: [...plugins, new StaticPageSlice({ slices: { a: text } })] });
      return project;
    };
    const made = (options) => htmlPage(host, { template: "pages/copy.html", ...options });

    test("the minifier", async () => {
      const project = await build("<p>a   \n   b</p><!-- note -->", made());
      expect(project.output("index.html")).toMatch(/<p>a b(?![^]*note)/);
    });

    test("the minifier, also when another plugin adds the marker", async () => {
      const add = ({ html }) => html.replace("</body>", `${marker("a")}</body>`);
      const byHook = (compiler) =>
        compiler.hooks.compilation.tap("Adder", (compilation) => {
          const { afterTemplateExecution } = require(host.htmlPlugins[0]).getHooks(compilation);
          afterTemplateExecution.tap("Adder", (data) => ({ ...data, html: add(data) }));
        });
      const project = createProject(host, { "pages/copy.html": page(marker("absent")) });
      const slices = new StaticPageSlice({ slices: { a: "<p>A</p>" }, missing: "warn" });
      const plugins = [slices, plugin((api) => api.onHtml(add)), byHook, made()];
      const { warnings } = await project.build({ mode: "production", plugins });
      expect(project.output("index.html").match(/<p>A/g)).toHaveLength(2);
      expect(warnings).toEqual([expect.stringContaining('"absent"')]);
    });

    test("another plugin's onHtml handler, wherever that is listed", async () => {
      let seen;
      await build(
        "<p>A</p>",
        plugin((api) => api.onHtml(({ html }) => void (seen = html))),
        made(),
      );
      expect(seen).toContain("<p>A</p>");
    });

    test("the page's content hash", async () => {
      const nameWith = async (text) => (await build(text, made({ filename: "[contenthash].html" }))).outputs();
      const one = await nameWith("one");
      expect(await nameWith("one")).toEqual(one);
      expect(await nameWith("two")).not.toEqual(one);
    });

    test("the hook at which CSP plugins hash inline scripts", async () => {
      let hashed;
      const csp = (compiler) =>
        compiler.hooks.compilation.tap("Csp", (compilation) => {
          const { beforeEmit } = require(host.htmlPlugins[0]).getHooks(compilation);
          beforeEmit.tap("Csp", (data) => ((hashed = data.html), data));
        });
      await build("<script>start()</script>", csp, made());
      expect(hashed).toContain("<script>start()</script>");
    });

    test("compression", async () => {
      const compress = host.major === 4 ? gzipAtEmit : new (require("compression-webpack-plugin"))({ minRatio: 9 });
      const project = await build("<header>Top</header>", copyPages(host), made(), compress);
      for (const name of ["copy.html", "index.html"]) {
        expect(project.output(name)).toContain("<header>Top</header>");
        expect(zlib.gunzipSync(project.output(`${name}.gz`, null)).toString()).toBe(project.output(name));
      }
    });
  });
