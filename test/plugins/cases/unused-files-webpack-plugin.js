module.exports = {
  install: { "unused-files-webpack-plugin": "3.4.0" },
  latest: true,
  uses: "compiler.plugin after-emit; fileDependencies; asset.existsAt",
  files: { "src/orphan.js": "export default 0;" },
  plugin: ({ require }) => new (require("unused-files-webpack-plugin").UnusedFilesWebpackPlugin)(),
  check({ stats }, assert) {
    const report = stats.compilation.warnings.find(({ message }) => message.includes("found some unused files"));
    assert.ok(report, "the build warns about unused files");
    const lines = report.message.split("\n");
    assert.deepEqual(
      lines.filter((line) => line.startsWith("src/")),
      ["src/orphan.js", "src/style.css"],
    );
    assert.deepEqual(
      lines.filter((line) => line.startsWith("dist/")),
      [],
      "emitted files count as used",
    );
  },
};
