module.exports = { entry: "./flags/small.js", stats: { assets: false, warningsFilter: /'mode' option/ } };
