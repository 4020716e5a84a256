module.exports = { entry: "./flags/small.js", output: { fileName: "a.js" } };
