// Keeps hosts/webpack4 and hosts/webpack5 in step with what the cases install.
const fs = require("fs");
const path = require("path");
const { npm } = require("./npm");

// ajv and webpack-sources are listed so that the host's version is hoisted, not an old plugin's.
const HOST_PACKAGES = {
  4: {
    ajv: "^6.12.0",
    "css-loader": "5.2.7",
    "html-webpack-plugin": "3.2.0",
    "mini-css-extract-plugin": "1.6.2",
    webpack: "4.47.0",
    "webpack-sources": "1.4.3",
  },
  5: {
    ajv: "^8.17.0",
    "css-loader": "^7.1.0",
    "html-webpack-plugin": "5.6.8",
    "mini-css-extract-plugin": "^2.9.0",
    webpack: "5.114.1",
    "webpack-sources": "^3.8.0",
  },
};
const MAJORS = Object.keys(HOST_PACKAGES).map(Number);

const manifestDir = (major) => path.join(__dirname, "..", "hosts", `webpack${major}`);
const readJson = (major, file) => JSON.parse(fs.readFileSync(path.join(manifestDir(major), file), "utf8"));
const writeJson = (major, file, value) =>
  fs.writeFileSync(path.join(manifestDir(major), file), `${JSON.stringify(value, null, 2)}\n`);

function wantedDependencies(major, cases) {
  const wanted = { ...HOST_PACKAGES[major] };
  for (const spec of cases) {
    for (const [name, version] of Object.entries(spec.install)) {
      if (name in wanted && wanted[name] !== version) {
        throw new Error(
          `cases/${spec.name}.js installs ${name} ${version}, but ${wanted[name]} is already in use. ` +
            `Give it an alias: { "${name}-old": "npm:${name}@${version}" }`,
        );
      }
      wanted[name] = version;
    }
  }
  return Object.fromEntries(Object.entries(wanted).sort(([a], [b]) => a.localeCompare(b, "en")));
}

function disagreements(file, listed, wanted) {
  return Object.keys({ ...listed, ...wanted })
    .filter((name) => listed[name] !== wanted[name])
    .map((name) => `${file} has ${name} ${listed[name] ?? "missing"}; the cases need ${wanted[name] ?? "none"}`);
}

// A "resolved" URL would tie the lock file to the registry of whoever refreshed it.
function pinnedUrls(file, lock) {
  return Object.entries(lock.packages)
    .filter(([, entry]) => entry.resolved)
    .map(([location]) => `${file} has a "resolved" URL for ${location}`);
}

function checkManifests(cases) {
  const problems = MAJORS.flatMap((major) => {
    const wanted = wantedDependencies(major, cases);
    const lock = readJson(major, "package-lock.json");
    return [
      ...disagreements(`webpack${major}/package.json`, readJson(major, "package.json").dependencies, wanted),
      ...disagreements(`webpack${major}/package-lock.json`, lock.packages[""].dependencies, wanted),
      ...pinnedUrls(`webpack${major}/package-lock.json`, lock),
    ];
  });
  if (problems.length === 0) return;
  const lines = ["test/plugins/hosts is out of date:", ...problems.map((problem) => `  ${problem}`)];
  throw new Error([...lines, "Run: node test/plugins/run.js --refresh-hosts"].join("\n"));
}

/** Rewrites each manifest from the cases and updates its lock file, leaving locked versions where they still fit. */
function refreshManifests(cases) {
  for (const major of MAJORS) {
    const dependencies = wantedDependencies(major, cases);
    writeJson(major, "package.json", { name: `plugin-host-webpack${major}`, private: true, dependencies });
    npm(manifestDir(major), "install", "--package-lock-only", "--omit-lockfile-registry-resolved");
    const lock = readJson(major, "package-lock.json");
    // These notices change without a release, and quote registry addresses.
    for (const entry of Object.values(lock.packages)) delete entry.deprecated;
    writeJson(major, "package-lock.json", lock);
  }
}

module.exports = { checkManifests, manifestDir, refreshManifests };
