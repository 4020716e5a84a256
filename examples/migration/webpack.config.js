// A webpack 4 project as it stands before docs/migrating.md.
const CopyPlugin = require("copy-webpack-plugin");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const Visualizer = require("webpack-visualizer-plugin");
const VersionFile = require("./plugins/version-file");

module.exports = {
  mode: "production",
  output: {
    filename: "[name].[hash:8].js",
    jsonpFunction: "shopChunks",
  },
  plugins: [
    new HtmlWebpackPlugin({ title: "Shop" }),
    new CopyPlugin([{ from: "public" }]),
    new Visualizer(),
    new VersionFile(),
  ],
};
