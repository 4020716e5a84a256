const { createProject } = require("../../support/project");
const { onCompilation, old } = require("./support");

const FILES = { "page.html": "<html><head></head><body>TEXT</body></html>", "src/b.js": "2;" };

module.exports = (host) =>
  describe.each(host.htmlPlugins)("old HTML events on %s", (name) => {
    const Html = require(name);
    const build = async (setUp, options) => {
      const project = createProject(host, FILES);
      await project.build({
        entry: { main: "./src/index.js", b: "./src/b.js" },
        output: { publicPath: "/" },
        // The listener comes first, as it could on webpack 3.
        plugins: [
          old((compiler) => compiler.plugin("compilation", setUp)),
          new Html({ template: "page.html", ...options }),
        ],
      });
      return project.output("index.html");
    };

    test("fire in order with version 3's data, with or without a callback", async () => {
      const heard = [];
      const page = await build((compilation) => {
        const on = (event, handler) => compilation.plugin(`html-webpack-plugin-${event}`, handler);
        on("before-html-generation", (data, callback) => {
          heard.push([data.assets.chunks.main.entry, data.outputName]);
          callback(null, data);
        });
        on("before-html-processing", (data) => void (data.html = data.html.replace("TEXT", "EDITED")));
        on("alter-asset-tags", (data, callback) => {
          heard.push([data.head.length, data.body.map((tag) => tag.attributes.src).sort(), data.chunks.length]);
          data.head.push(
            { tagName: "style", closeTag: true, innerHTML: "p{}" },
            { tagName: "meta", attributes: { name: "x" } },
          );
          callback(null, data);
        });
        on("after-html-processing", async (data) => ({ ...data, html: `${data.html}<!-- end -->` }));
        on("after-emit", (data, callback) => void (heard.push(data.html.source().endsWith("end -->")), callback()));
      });
      expect(heard).toEqual([["/main.js", "index.html"], [0, ["/b.js", "/main.js"], 2], true]);
      expect(page).toMatch(/<style>p\{\}<\/style><meta name="x"><\/head><body>EDITED[^]*<!-- end -->$/);
    });

    test("changes to the chunks and the lists of files reach the page", async () => {
      const page = await build((compilation) => {
        compilation.plugin("html-webpack-plugin-alter-chunks", (chunks) =>
          chunks.filter(({ names }) => names[0] === "b"),
        );
        compilation.plugin(
          "html-webpack-plugin-before-html-processing",
          ({ assets }) => void assets.js.unshift("/x.js"),
        );
      });
      expect(page.match(/(?<=src=")[^"]+/g)).toEqual(["/x.js", "/b.js"]);
    });

    test("an inlined script goes to the end of the body, since it cannot be deferred", async () => {
      const page = await build((compilation) =>
        compilation.plugin("html-webpack-plugin-alter-asset-tags", (data) => {
          data.body = [{ tagName: "script", closeTag: true, innerHTML: "inline()" }];
        }),
      );
      expect(page).toContain("TEXT<script>inline()</script></body>");
    });

    if (Html.getHooks) {
      test("a handler on the newer hooks sees the old graph too", async () => {
        const project = createProject(host, FILES);
        const list = (compilation) =>
          Html.getHooks(compilation).beforeEmit.tap("Old", (data) => ({
            ...data,
            html: compilation.chunks[0].files[0],
          }));
        await project.build({ plugins: [new Html({ template: "page.html" }), onCompilation(list)] });
        expect(project.output("index.html")).toBe("main.js");
      });
    }
  });
