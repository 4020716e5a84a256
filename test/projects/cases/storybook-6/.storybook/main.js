module.exports = {
  stories: ["../src/*.stories.js"],
  // Minifying the manager takes minutes, and the preview has the same minifier.
  managerWebpack: (config) => ({ ...config, optimization: { ...config.optimization, minimize: false } }),
};
