const fs = require("fs");
const { StaticPageSlice } = require("../..");
const { plugin } = require("../support/plugins");
const { createProject, expectClean } = require("../support/project");
const { copyPages, htmlPage, marker, page, serve } = require("./support");

module.exports = (host) => {
  const FILES = {
    "pages/a.html": page(marker("header")),
    "pages/b.html": page(marker("outer")),
    "pages/c.html": page(marker("footer")),
    "partials/header.html": "first",
    "partials/outer.html": marker("header"),
    "partials/footer.html": "footer",
  };
  const NAMES = ["a.html", "b.html", "c.html"];
  const madeBy = (Maker) => NAMES.map((filename) => new Maker({ template: `pages/${filename}`, filename }));
  const makers = host.htmlPlugins.map((name) => [name, () => madeBy(require(name))]);
  if (host.id === "rspack") makers.push(["HtmlRspackPlugin", () => madeBy(host.webpack.HtmlRspackPlugin)]);
  const copies = host.id === "webpack3" ? [] : [["copying", () => [copyPages(host)]]];

  describe.each([...makers, ...copies])("watching pages made by %s", (maker, makePages) => {
    // These make every page in every build, with or without us.
    const hasCache =
      maker !== "html-webpack-plugin3" && host.id !== "rspack" && (maker === "copying" || !host.remakesPages);

    async function watch(files, options) {
      const project = createProject(host, files);
      const made = [];
      const probe = plugin((api) => api.onHtml(({ name }) => void made.push(name)));
      const watcher = await project.watch({ plugins: [...makePages(), new StaticPageSlice(options), probe] });
      const expectHeader = (text) => NAMES.slice(0, 2).forEach((name) => expect(project.output(name)).toContain(text));
      return { project, watcher, made, expectHeader };
    }

    test("follows edit after edit, and leaves other pages cached", async () => {
      const { project, watcher, made, expectHeader } = await watch(FILES, { dir: "partials" });
      for (const text of ["second", "third", "first"]) {
        made.length = 0;
        const before = expectClean(await watcher.after(() => project.write("src/index.js", `// ${text}`))).stats.hash;
        const { stats } = expectClean(await watcher.after(() => project.write("partials/header.html", text)));
        expect(stats.hash).not.toBe(before);
        expectHeader(text);
        if (hasCache) expect(made).not.toContain("c.html");
        expect(made.includes("a.html")).toBe(maker !== "copying");
      }
    });

    test("reports a deleted file until it is back", async () => {
      const { project, watcher, expectHeader } = await watch(FILES, { dir: "partials" });
      const missing = Array(2).fill(expect.stringContaining('"header"'));
      expect((await watcher.after(() => project.remove("partials/header.html"))).errors).toEqual(missing);
      expect((await watcher.after(() => project.write("src/index.js", "2;"))).errors).toEqual(missing);
      expectClean(await watcher.after(() => project.write("partials/header.html", "back")));
      expectHeader("back");
    });

    test("follows a file whose folder comes and goes", async () => {
      const pages = Object.fromEntries(NAMES.map((name) => [`pages/${name}`, page(marker("header"))]));
      const { project, watcher, expectHeader } = await watch(pages, { dir: "partials", missing: "keep" });
      for (const round of [1, 2]) {
        for (const text of [`created ${round}`, `edited ${round}`]) {
          expectClean(await watcher.after(() => project.write("partials/header.html", text)));
          expectHeader(text);
        }
        expectClean(await watcher.after(() => project.remove("partials")));
        expectHeader(marker("header"));
      }
    });

    test("asks a URL whether it has changed, and a function for its text", async () => {
      let [version, footer] = ["v1", "old footer"];
      const statuses = [];
      const { origin } = await serve(({ headers }, response) => {
        const isFresh = headers["if-none-match"] === `"${version}"` && headers["cache-control"] !== "no-cache";
        statuses.push(isFresh ? 304 : 200);
        response.writeHead(statuses.at(-1), { etag: `"${version}"` }).end(`header ${version}`);
      });
      const slices = { header: { url: origin }, footer: () => footer };
      const { project, watcher, made, expectHeader } = await watch(FILES, { slices, dir: "partials" });
      const rebuild = async () => expectClean(await watcher.after(() => watcher.watching.invalidate())).stats.hash;

      // The first hash differs by itself, since only that build compiles the templates.
      await rebuild();
      made.length = 0;
      const first = watcher.last.stats.hash;
      const hash = await rebuild();
      // With html-webpack-plugin 3, on an early webpack 4 and on Rspack 1, the hash varies by itself.
      if (maker !== "html-webpack-plugin3" && !host.satisfies("1 || 3 || 4 <4.40")) expect(hash).toBe(first);
      expectHeader("header v1");
      if (hasCache) expect(made).toEqual([]);

      [version, footer] = ["v2", "new footer"];
      expect(await rebuild()).not.toBe(hash);
      expectHeader("header v2");
      expect(project.output("c.html")).toContain("new footer");
      expect(statuses).toHaveLength(watcher.builds.length);
      expect(statuses.filter((status) => status === 200)).toHaveLength(2);
    });
  });

  if (host.id === "webpack3") return;

  describe("watching", () => {
    test("follows a slice file that is a link", async () => {
      const project = createProject(host, {
        "pages/a.html": marker("a"),
        "shared/a.html": "one",
        "partials/b.html": "",
      });
      fs.symlinkSync(project.path("shared/a.html"), project.path("partials/a.html"));
      const watcher = await project.watch({ plugins: [copyPages(host), new StaticPageSlice({ dir: "partials" })] });
      expectClean(await watcher.after(() => project.write("shared/a.html", "two")));
      expect(project.output("a.html")).toBe("two");
    });

    test("reports stripped markers until the template has none", async () => {
      const project = createProject(host, { "page.html": page(marker("a")) });
      const loader = host.major === 4 ? "html-loader1" : "html-loader";
      const watcher = await project.watch({
        module: { rules: [{ test: /\.html$/, loader, options: { minimize: true } }] },
        plugins: [htmlPage(host, { template: "page.html" }), new StaticPageSlice({ slices: { a: "A" } })],
      });
      const { errors } = await watcher.after(() => project.write("src/index.js", "2;"));
      expect(errors).toEqual([expect.stringContaining("minimize: false")]);
      expectClean(await watcher.after(() => project.write("page.html", page(""))));
    });

    if (host.id === "webpack4") {
      test("refreshes the unchanged pages that copy-webpack-plugin 5 leaves out", async () => {
        const pages = { "pages/a.html": marker("a"), "pages/b.html": marker("a") };
        const project = createProject(host, { ...pages, "partials/a.html": "one" });
        const copier = new (require("copy-webpack-plugin5"))([{ from: "pages" }]);
        const watcher = await project.watch({ plugins: [copier, new StaticPageSlice({ dir: "partials" })] });
        await watcher.after(() => project.write("partials/a.html", "two"));
        expect([project.output("a.html"), project.output("b.html")]).toEqual(["two", "two"]);
        await watcher.after(() => {
          project.write("partials/a.html", "three");
          project.write("pages/b.html", `${marker("a")}!`);
        });
        expect([project.output("a.html"), project.output("b.html")]).toEqual(["three", "three!"]);
        expect(watcher.builds.flatMap(({ warnings }) => warnings)).toEqual([]);
      });
    }

    // Rspack 1.4 has taken its list of watched files before `done`.
    if (!host.satisfies("1.4"))
      test("says so when a plugin leaves its unchanged page out of a rebuild", async () => {
        const project = createProject(host, { "partials/a.html": "one" });
        let isFirst = true;
        const addOnce = (assets) => {
          if (isFirst) assets.write("a.html", marker("a"));
          isFirst = false;
        };
        const plugins = [plugin((api) => api.onAssets("add", addOnce)), new StaticPageSlice({ dir: "partials" })];
        const watcher = await project.watch({ plugins });
        expect((await watcher.after(() => project.write("src/index.js", "2;"))).warnings).toEqual([]);
        await watcher.after(() => project.write("partials/a.html", "two"));
        expect(watcher.builds.flatMap(({ warnings }) => warnings)).toEqual([
          expect.stringMatching(/a\.html was left out of this rebuild.*copyUnmodified: true/),
        ]);
      });

    test("a second run() reads the files again", async () => {
      const project = createProject(host, FILES);
      const compiler = project.compiler({
        plugins: [htmlPage(host, { template: "pages/a.html" }), new StaticPageSlice({ dir: "partials" })],
      });
      await new Promise((resolve) => compiler.run(resolve));
      project.write("partials/header.html", "second");
      await project.build(compiler);
      expect(project.output("index.html")).toContain("second");
    });
  });
};
