const { execFileSync } = require("child_process");

module.exports = {
  install: { "git-revision-webpack-plugin": "3.0.6" },
  latest: false,
  uses: "placeholders of its own through mainTemplate.hooks.assetPath; optimizeTree; adds assets at emit",
  configure(config, { dir }) {
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=A", "-c", "user.email=a@example.invalid", ...args], { cwd: dir });
    git("init", "-q");
    git("commit", "-q", "--allow-empty", "--no-gpg-sign", "-m", "First");
    git("tag", "--force", "v1");
    config.output.filename = config.output.chunkFilename = "[name].[git-revision-version].js";
  },
  plugin: ({ require, dir }) =>
    new (require("git-revision-webpack-plugin"))({ gitWorkTree: dir, lightweightTags: true }),
  check({ read, list }, assert) {
    assert.deepEqual(list(), ["COMMITHASH", "VERSION", "lazy.v1.js", "main.v1.js"]);
    assert.match(read("main.v1.js"), /\.v1\.js/);
    assert.doesNotMatch(read("main.v1.js"), /git-revision/);
  },
};
