const { definePlugin } = require("../..");

/** An instance of a one-off `definePlugin` plugin. */
exports.plugin = (setup, name = "Probe") => new (definePlugin(name, setup))();

/** A plugin in the host's own style that adds an asset during `emit`, as published webpack 3 and 4 plugins do. */
exports.addAtEmit = (name, text) => ({
  apply(compiler) {
    const add = (compilation, callback) => {
      compilation.assets[name] = { source: () => text, size: () => text.length };
      callback();
    };
    if (compiler.hooks) compiler.hooks.emit.tapAsync("AddAtEmit", add);
    else compiler.plugin("emit", add);
  },
});

/** Adds an asset as late as a well-behaved plugin can on this host. */
exports.addLate = (host, name, text) => {
  if (!host.hasProcessAssets) return exports.addAtEmit(name, text);
  const { RawSource } = host.webpack.sources ?? require("webpack-sources");
  return {
    apply(compiler) {
      compiler.hooks.thisCompilation.tap("AddLate", (compilation) => {
        compilation.hooks.processAssets.tap({ name: "AddLate", stage: 700 }, () => {
          compilation.emitAsset(name, new RawSource(text));
        });
      });
    },
  };
};
