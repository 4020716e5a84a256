module.exports = {
  install: { "@purtuga/esm-webpack-plugin": "1.2.1" },
  latest: false,
  uses: "MultiModule; chunk.entryModule; buildMeta.providedExports; outputOptions.library and libraryTarget; optimizeChunkAssets",
  files: { "src/index.js": 'export { sum } from "./sum.js";\nexport default "DEFAULT_MARK";' },
  configure(config) {
    Object.assign(config.output, { library: "LIB", libraryTarget: "var" });
  },
  plugin: ({ require }) => new (require("@purtuga/esm-webpack-plugin"))(),
  async check({ read }, assert) {
    const library = await import(`data:text/javascript,${encodeURIComponent(read("main.js"))}`);
    assert.equal(library.default, "DEFAULT_MARK");
    assert.equal(library.sum(40, 2), 42);
  },
};
