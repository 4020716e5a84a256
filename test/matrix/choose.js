// The rows that a command line names. A version such as webpack@5.51.1 borrows the rest from the row before it.
const spawn = require("cross-spawn");
const semver = require("semver");
const ROWS = require("./rows");

const DAY_MS = 86_400_000;

function dayAfterRelease(name, version) {
  const { stdout } = spawn.sync("npm", ["view", name, "time", "--json"], { encoding: "utf8" });
  const released = JSON.parse(stdout || "{}")[version];
  if (!released) throw new Error(`The registry knows no ${name}@${version}.`);
  return new Date(Date.parse(released) + DAY_MS).toISOString().slice(0, 10);
}

/** A row's first package is its bundler. */
const bundlerOf = ({ packages = {} }) => Object.entries(packages)[0] ?? [];

function rowForVersion(spec) {
  const [, name, version] = /^(.+)@(\d+\.\d+\.\d+)$/.exec(spec) ?? [];
  const versionIn = (row) => bundlerOf(row)[1].slice(name.length + 1);
  const kin = ROWS.filter(
    (row) => version && !row.node && bundlerOf(row)[1]?.startsWith(`${name}@${semver.major(version)}.`),
  );
  const model = kin.findLast((row) => semver.lte(versionIn(row), version)) ?? kin[0];
  if (!model) return undefined;
  const date = [model.date, dayAfterRelease(name, version)].sort().at(-1);
  return { ...model, name: spec, date, packages: { ...model.packages, [bundlerOf(model)[0]]: spec } };
}

exports.chooseRows = (names) => {
  if (names.length === 0) return ROWS;
  return names.map((name) => {
    const row = ROWS.find((each) => each.name === name) ?? rowForVersion(name);
    if (row) return row;
    const known = ROWS.map((each) => each.name).join(", ");
    throw new Error(`There is no row "${name}". Name one of ${known}, or a version such as webpack@5.51.1.`);
  });
};
