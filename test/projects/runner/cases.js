const fs = require("fs");
const path = require("path");

const CASES = path.join(__dirname, "../cases");

exports.loadCases = () =>
  fs.readdirSync(CASES).map((name) => {
    const folder = path.join(CASES, name);
    const manifest = require(path.join(folder, "package.json"));
    return { name, folder, manifest, common: "src", ...require(path.join(folder, "case.js")) };
  });
