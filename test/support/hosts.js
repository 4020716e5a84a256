// The real bundlers under test. A test file uses one, since plugins bind themselves to it as they load.
const crypto = require("crypto");
const fs = require("fs");
const Module = require("module");
const path = require("path");
const semver = require("semver");

const HOSTS = {
  webpack3: { package: "webpack3", htmlPlugins: ["html-webpack-plugin3"] },
  webpack4: { package: "webpack4", htmlPlugins: ["html-webpack-plugin4", "html-webpack-plugin3"] },
  // No html-webpack-plugin runs on 5.0 without warnings of its own.
  webpack50: { package: "webpack50", htmlPlugins: [] },
  webpack5: { package: "webpack", htmlPlugins: ["html-webpack-plugin"] },
  rspack: { package: "@rspack/core", htmlPlugins: ["html-webpack-plugin"] },
};

/** By its folder, since under `npm run test:matrix` the name means another version to another package. */
const folderOf = (name) => fs.realpathSync(path.join(__dirname, "../../node_modules", name));

function useHost(id) {
  const host = HOSTS[id];
  const { _load, _resolveFilename } = Module;
  // requireLegacy patches the loader for good, and the next test file has its own copy of it.
  const restore = [() => Object.assign(Module, { _load, _resolveFilename })];
  if (id !== "rspack") redirectWebpack(host.package);
  if (id === "webpack50") restore.push(replaceMd4());
  afterAll(() => restore.forEach((undo) => undo()));

  const loaded = require(host.package);
  const { version } = require(`${host.package}/package.json`);
  return {
    ...host,
    id,
    webpack: loaded.rspack ?? loaded,
    version,
    major: semver.major(version),
    /** For a test of something that the older versions of `npm run test:matrix` lack. */
    satisfies: (range) => semver.satisfies(version, range),
    /** Whether its html-webpack-plugin is one whose page cache has to stay off. */
    remakesPages: host.htmlPlugins.some((name) =>
      semver.satisfies(require(`${name}/package.json`).version, "5 <5.5.4"),
    ),
    hasProcessAssets: id === "rspack" || semver.major(version) >= 5,
  };
}

/** Makes `require("webpack")` in a plugin find this host, as it would in a project that has no other. */
function redirectWebpack(alias) {
  const folder = folderOf(alias);
  const resolve = Module._resolveFilename;
  Module._resolveFilename = function (request, ...rest) {
    return resolve.call(
      this,
      request.replace(/^webpack(?=\/|$)/, () => folder),
      ...rest,
    );
  };
}

/** webpack 5.0 asks OpenSSL for md4, which today's Node no longer offers. */
function replaceMd4() {
  const { createHash } = crypto;
  crypto.createHash = (algorithm, ...rest) => createHash(algorithm === "md4" ? "md5" : algorithm, ...rest);
  return () => (crypto.createHash = createHash);
}

module.exports = { folderOf, useHost };
