const { createHash } = require("crypto");
const vm = require("vm");

module.exports = {
  install: { "webpack-subresource-integrity": "1.3.4" },
  latest: false,
  uses: "mainTemplate jsonpScript and localVars; chunk.getChunkMaps; chunk groups; old ReplaceSource in afterOptimizeAssets; its own field on assets; html tags",
  css: true,
  html: true,
  configure(config) {
    config.output.crossOriginLoading = "anonymous";
  },
  plugin: ({ require }) => new (require("webpack-subresource-integrity"))({ hashFuncNames: ["sha384"] }),
  check({ read }, assert) {
    const integrityOf = (name) => `sha384-${createHash("sha384").update(read(name, null)).digest("base64")}`;
    const tags = read("index.html").match(/<(script|link) [^>]*>/g);
    for (const name of ["main.js", "main.css"]) {
      const tag = tags.find((text) => text.includes(`"${name}"`));
      assert.equal(/ integrity="(.*?)"/.exec(tag)?.[1], integrityOf(name), tag);
    }

    const scripts = [];
    const document = {
      createElement: () => ({ setAttribute() {} }),
      getElementsByTagName: () => [],
      head: { appendChild: ({ src, integrity, crossOrigin }) => scripts.push({ src, integrity, crossOrigin }) },
    };
    const page = { document, location: { origin: "https://example.test" }, console: { log() {} }, setTimeout() {} };
    vm.runInNewContext(read("main.js"), Object.assign(page, { window: page, self: page }));
    assert.deepEqual(scripts, [{ src: "lazy.js", integrity: integrityOf("lazy.js"), crossOrigin: "anonymous" }]);
  },
};
