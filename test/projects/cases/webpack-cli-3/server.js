const express = require("express");
const webpack = require("webpack");
const devMiddleware = require("webpack-dev-middleware");
const hotMiddleware = require("webpack-hot-middleware");
const config = require("./webpack.config");

const compiler = webpack({
  ...config,
  mode: "development",
  entry: ["webpack-hot-middleware/client?reload=true", config.entry],
  plugins: [...config.plugins, new webpack.HotModuleReplacementPlugin(), new webpack.NoEmitOnErrorsPlugin()],
});

express()
  .use(devMiddleware(compiler, { publicPath: "/", stats: "minimal" }))
  .use(hotMiddleware(compiler))
  .listen(process.env.PORT, "127.0.0.1");
