// This repository has both majors installed, webpack 4 under an alias. A project has one, and needs none of this.
const Module = require("module");

const ON_WEBPACK_4 = { webpack: "webpack4", "html-webpack-plugin": "html-webpack-plugin4" };

/** Makes `require` answer as in a project that has only this major, and returns that webpack. */
function useWebpack(major) {
  if (major === 4) {
    const resolve = Module._resolveFilename;
    Module._resolveFilename = function (request, ...rest) {
      const aliased = request.replace(/^(webpack|html-webpack-plugin)(?=\/|$)/, (name) => ON_WEBPACK_4[name]);
      return resolve.call(this, aliased, ...rest);
    };
  }
  return require("webpack");
}

module.exports = { useWebpack };
