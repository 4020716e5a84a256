module.exports = {
  install: { "wasm-module-webpack-plugin": "2.0.1" },
  latest: false,
  uses: "inputFileSystem._readFileSync and _statSync; compiler.plugin",
  files: { "vendor/codec.wasm": "CODEC_MARK" },
  configure: (config) => (config.output.filename = "scripts/[name].js"),
  plugin({ require, dir }) {
    const plugin = new (require("wasm-module-webpack-plugin").WebpackPlugin)();
    // The package's Babel plugin sends this for each file that it meets.
    const found = { wasmDir: `${dir}/vendor`, wasmRefPath: "/codec.wasm" };
    require("wasm-module-webpack-plugin/lib/event-listener").emit("wasm", found);
    return plugin;
  },
  check: ({ read }, assert) => assert.equal(read("scripts/codec.wasm"), "CODEC_MARK"),
};
