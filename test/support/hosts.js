// The real bundlers under test. A test file uses one, since plugins bind themselves to it as they load.
const crypto = require("crypto");
const Module = require("module");

const HOSTS = {
  webpack3: { package: "webpack3", major: 3, htmlPlugins: ["html-webpack-plugin3"] },
  webpack4: { package: "webpack4", major: 4, htmlPlugins: ["html-webpack-plugin4", "html-webpack-plugin3"] },
  // No html-webpack-plugin runs on 5.0 without warnings of its own.
  webpack50: { package: "webpack50", major: 5, htmlPlugins: [] },
  webpack5: { package: "webpack", major: 5, htmlPlugins: ["html-webpack-plugin"] },
  rspack: { package: "@rspack/core", major: 2, htmlPlugins: ["html-webpack-plugin"] },
};

function useHost(id) {
  const host = HOSTS[id];
  const { _load, _resolveFilename } = Module;
  // requireLegacy patches the loader for good, and the next test file has its own copy of it.
  const restore = [() => Object.assign(Module, { _load, _resolveFilename })];
  if (id !== "rspack") redirectWebpack(host.package);
  if (id === "webpack50") restore.push(replaceMd4());
  afterAll(() => restore.forEach((undo) => undo()));

  const loaded = require(host.package);
  return {
    ...host,
    id,
    webpack: loaded.rspack ?? loaded,
    version: require(`${host.package}/package.json`).version,
    hasProcessAssets: id === "rspack" || host.major >= 5,
  };
}

/** Makes `require("webpack")` in a plugin find this host, as it would in a project that has no other. */
function redirectWebpack(alias) {
  const resolve = Module._resolveFilename;
  Module._resolveFilename = function (request, ...rest) {
    return resolve.call(this, request.replace(/^webpack(?=\/|$)/, alias), ...rest);
  };
}

/** webpack 5.0 asks OpenSSL for md4, which today's Node no longer offers. */
function replaceMd4() {
  const { createHash } = crypto;
  crypto.createHash = (algorithm, ...rest) => createHash(algorithm === "md4" ? "md5" : algorithm, ...rest);
  return () => (crypto.createHash = createHash);
}

module.exports = { useHost };
