// Mirrors each good build to a folder, or to a server with DEPLOY_TO=user@host:/srv/site.
// Whatever else is in the target is deleted.
//
//   DEPLOY_TO=/tmp/site npx webpack
const fs = require("fs");
const os = require("os");
const path = require("path");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { EndWebpackPlugin } = require("webpack-plugin-bridge");

const dist = path.join(__dirname, "dist");
const target = process.env.DEPLOY_TO;
if (!target) throw new Error("Set DEPLOY_TO to the folder to deploy to.");

async function mirror(_stats, build) {
  // dist/ also holds the hashed files of earlier builds, so this build's files are staged alone.
  const stage = fs.mkdtempSync(path.join(os.tmpdir(), "deploy-"));
  try {
    fs.chmodSync(stage, 0o755);
    for (const file of build.files) {
      fs.mkdirSync(path.dirname(path.join(stage, file.name)), { recursive: true });
      fs.writeFileSync(path.join(stage, file.name), file.read());
    }
    const rsync = (...options) =>
      build.exec("rsync", ["--recursive", "--checksum", ...options, "--", `${stage}/`, target]);
    // rsync has an order of its own, so the pages get a second pass.
    await rsync("--exclude=*.html");
    await rsync("--delete-after");
  } finally {
    fs.rmSync(stage, { recursive: true });
  }
}

module.exports = {
  mode: "production",
  context: __dirname,
  output: { path: dist, filename: "[name].[contenthash].js" },
  plugins: [
    new HtmlWebpackPlugin(),
    new EndWebpackPlugin({
      done: mirror,
      failed: () => console.error(`The build was not deployed to ${target}.`),
      watch: "never",
      timeout: 120_000,
    }),
  ],
};
