const HtmlWebpackPlugin = require("html-webpack-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");

module.exports = {
  entry: "./src/plain.js",
  output: { filename: "[name].[hash:8].js", chunkFilename: "[name].[chunkhash:8].js", jsonpFunction: "loadChunk" },
  node: { fs: "empty" },
  module: {
    rules: [
      { test: /\.css$/, loaders: [MiniCssExtractPlugin.loader, "css-loader"] },
      { test: /\.svg$/, loader: "file-loader?name=[name].[hash:8].[ext]" },
    ],
  },
  optimization: { runtimeChunk: "single", splitChunks: { chunks: "all", minSize: 1000 } },
  plugins: [
    new HtmlWebpackPlugin(),
    new MiniCssExtractPlugin({ filename: "[name].css", chunkFilename: "[name].part.[hash:8].css" }),
  ],
  devServer: { overlay: true },
};
