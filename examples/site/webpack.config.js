// One config for webpack 4 and 5.
const fs = require("fs");
const path = require("path");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { EndWebpackPlugin, legacy, requireLegacy, StaticPageSlice } = require("webpack-plugin-bridge");

// An abandoned plugin, unmodified. It writes its report to dist/stats.html.
const Visualizer = requireLegacy("webpack-visualizer-plugin", require);

const PAGES = { "index.html": "Home", "menu.html": "Menu", "visit.html": "Visit" };
const PUBLISHED = path.join(__dirname, "published");

/** A function slice: it is told which page it is for, so that page's link can be marked. */
function navigation({ page }) {
  const links = Object.entries(PAGES).map(
    ([file, label]) => `<a href="${file}"${file === page ? ' aria-current="page"' : ""}>${label}</a>`,
  );
  return `<nav>${links.join("")}</nav>`;
}

/** Runs only after a build without errors, so a broken build leaves the published site as it was. */
function publish(_stats, build) {
  fs.rmSync(PUBLISHED, { recursive: true, force: true });
  for (const file of build.files) {
    const target = path.join(PUBLISHED, file.name);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, file.read());
  }
}

module.exports = {
  mode: "production",
  context: __dirname,
  entry: "./src/index.js",
  output: { path: path.join(__dirname, "dist"), filename: "[name].[contenthash:8].js" },
  plugins: [
    ...Object.keys(PAGES).map((filename) => new HtmlWebpackPlugin({ filename, template: `pages/${filename}` })),
    new StaticPageSlice({ dir: "partials", slices: { navigation } }),
    legacy(new Visualizer()),
    new EndWebpackPlugin({ done: publish }),
  ],
};
