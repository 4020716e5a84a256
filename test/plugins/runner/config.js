// The webpack config of a case in a mode.
const { PROJECT_NAME } = require("./install-project");
const { modeNamed } = require("./modes");

function baseConfig(site) {
  return {
    mode: "production",
    context: site.dir,
    entry: { main: "./src/index.js" },
    output: { path: site.out, filename: "[name].js", chunkFilename: "[name].js", publicPath: "" },
    optimization: { minimize: false },
    module: { rules: [] },
    plugins: [],
  };
}

function addStylesheet(config, site) {
  const MiniCssExtractPlugin = site.require("mini-css-extract-plugin");
  config.entry.main = ["./src/style.css", config.entry.main];
  config.module.rules.push({ test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] });
  config.plugins.push(new MiniCssExtractPlugin());
}

function addPage(config, site, options) {
  const HtmlWebpackPlugin = site.require("html-webpack-plugin");
  config.plugins.push(new HtmlWebpackPlugin({ template: "public/index.html", minify: false, ...options }));
}

function pluginsUnderTest(spec, site, config, mode) {
  const { plugin } = modeNamed(mode);
  if (plugin === "absent") return [];
  const create = (require) => [spec.plugin({ ...site, require }, config)].flat();
  if (plugin === "alone") return create(site.require);
  const { legacy, requireLegacy } = site.require(PROJECT_NAME);
  return create((id) => requireLegacy(id, site.require)).map((instance) => legacy(instance));
}

function makeConfig(spec, site, mode) {
  const config = baseConfig(site);
  if (spec.css) addStylesheet(config, site);
  if (spec.html) addPage(config, site, spec.html === true ? {} : spec.html);
  spec.configure?.(config, site);
  const plugins = pluginsUnderTest(spec, site, config, mode);
  if (spec.inResolver) config.resolve = { ...config.resolve, plugins };
  else config.plugins.push(...plugins);
  site.seen.plugins = plugins;
  return config;
}

module.exports = { makeConfig };
