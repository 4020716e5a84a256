// One config for webpack 4 and 5.
const path = require("path");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { StaticPageSlice } = require("webpack-plugin-bridge");

const PAGES = { "index.html": "Home", "menu.html": "Menu", "visit.html": "Visit" };

/** A function slice: it is told which page it is for, so that page's link can be marked. */
function navigation({ page }) {
  const links = Object.entries(PAGES).map(
    ([file, label]) => `<a href="${file}"${file === page ? ' aria-current="page"' : ""}>${label}</a>`,
  );
  return `<nav>${links.join("")}</nav>`;
}

module.exports = {
  mode: "production",
  context: __dirname,
  entry: "./src/index.js",
  output: { path: path.join(__dirname, "dist"), filename: "[name].[contenthash:8].js" },
  plugins: [
    ...Object.keys(PAGES).map((filename) => new HtmlWebpackPlugin({ filename, template: `pages/${filename}` })),
    new StaticPageSlice({ dir: "partials", slices: { navigation } }),
  ],
};
