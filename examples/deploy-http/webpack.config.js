// Uploads the files that changed to a server that takes PUT and DELETE.
//
//   node server.js &
//   DEPLOY_URL=http://127.0.0.1:8081/ npx webpack --watch
//
// In CI, set DEPLOY_RECORD to a file that is kept between jobs, so that a new process knows what the server has.
const path = require("path");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { EndWebpackPlugin } = require("webpack-plugin-bridge");
const { send } = require("./send");

const site = process.env.DEPLOY_URL;
if (!site) throw new Error("Set DEPLOY_URL to the address to upload to.");

async function upload(_stats, build) {
  const changed = build.files.filter((file) => file.changed);
  // One at a time and in order, so that a page never arrives before its scripts.
  for (const file of changed) await send("PUT", site, file.name, file.read());
  for (const name of build.removed) await send("DELETE", site, name);
  console.log(`Uploaded ${changed.length} and deleted ${build.removed.length}.`);
}

module.exports = {
  mode: "production",
  context: __dirname,
  entry: { main: "./src/index.js", about: "./src/about.js" },
  output: { path: path.join(__dirname, "dist"), filename: "[name].[contenthash].js" },
  plugins: [
    new HtmlWebpackPlugin(),
    new EndWebpackPlugin({ done: upload, record: process.env.DEPLOY_RECORD, timeout: 60_000 }),
  ],
};
