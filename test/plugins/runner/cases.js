// Loads the files in cases/.
const fs = require("fs");
const path = require("path");

const CASES_DIR = path.join(__dirname, "..", "cases");

function loadCase(name) {
  const file = path.join(CASES_DIR, `${name}.js`);
  const spec = { ...require(file), name };
  const missing = ["install", "plugin", "check"].filter((field) => !spec[field]);
  if (missing.length > 0) throw new Error(`cases/${name}.js must export ${missing.join(" and ")}.`);
  return spec;
}

function loadCases() {
  const files = fs.readdirSync(CASES_DIR).filter((file) => file.endsWith(".js"));
  const names = files.map((file) => path.basename(file, ".js"));
  return names.sort().map(loadCase);
}

/** The cases whose name contains one of `words`; all of them when there is no word. */
function selectCases(cases, words) {
  const unmatched = words.find((word) => !cases.some(({ name }) => name.includes(word)));
  if (unmatched) throw new Error(`No case has "${unmatched}" in its name.`);
  return words.length === 0 ? cases : cases.filter(({ name }) => words.some((word) => name.includes(word)));
}

/** The published name and version of the plugin under test: the first entry of `install`, with an alias undone. */
function packageOf(spec) {
  const [name, version] = Object.entries(spec.install)[0];
  const alias = /^npm:(.+)@(.+)$/.exec(version);
  return alias ? { name: alias[1], version: alias[2] } : { name, version };
}

module.exports = { loadCase, loadCases, packageOf, selectCases };
