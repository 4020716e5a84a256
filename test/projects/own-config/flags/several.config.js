module.exports = async (env, argv) =>
  ["first", "second"].map((name) => ({
    name,
    entry: "./flags/small.js",
    output: { filename: `${[name, env.flavour, argv.mode, global.wasRegistered].join("-")}.js` },
  }));
