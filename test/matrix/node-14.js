// What the tests themselves use of later versions of Node. The package is kept from these by its compiler settings.
const fs = require("fs");
const http = require("http");
const Module = require("module");
const path = require("path");
const { promisify } = require("util");

const define = (target, name, value) =>
  Object.defineProperty(target, name, { value, writable: true, configurable: true });

define(Array.prototype, "at", function (index) {
  return this[index < 0 ? this.length + index : index];
});
define(String.prototype, "replaceAll", function (text, replacement) {
  return typeof text === "string" ? this.split(text).join(replacement) : this.replace(text, replacement);
});
define(http.Server.prototype, "closeAllConnections", () => {});

const { _load } = Module;
const timers = { setTimeout: promisify(setTimeout), setImmediate: promisify(setImmediate) };
Module._load = function (request, ...rest) {
  return request === "timers/promises" ? timers : _load.call(this, request, ...rest);
};

const { readdirSync } = fs;
fs.readdirSync = (folder, options) => {
  if (!options?.recursive) return readdirSync(folder, options);
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const inside = entry.isDirectory() ? fs.readdirSync(path.join(folder, entry.name), options) : [];
    return [entry.name, ...inside.map((name) => path.join(entry.name, name))];
  });
};

fs.cpSync = (from, to, options = {}) => {
  if (options.filter && !options.filter(from)) return;
  fs.mkdirSync(path.dirname(to), { recursive: true });
  if (!fs.statSync(from).isDirectory()) return fs.copyFileSync(from, to);
  for (const name of readdirSync(from)) fs.cpSync(path.join(from, name), path.join(to, name), options);
};
