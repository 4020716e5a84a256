const leaves = (node) => (node.groups ? node.groups.flatMap(leaves) : [node]);

module.exports = {
  install: { "webpack-bundle-analyzer": "2.13.1" },
  latest: false,
  uses: "stats.toJson(null), with concatenated modules; parses the bundles; outputFileSystem.constructor.name",
  settleMs: 3000,
  plugin: ({ require }) =>
    new (require("webpack-bundle-analyzer").BundleAnalyzerPlugin)({ analyzerMode: "static", openAnalyzer: false }),
  check({ read }, assert) {
    const chart = JSON.parse(/window\.chartData = (.*);/.exec(read("report.html"))[1]);
    const modulesOf = (file) => leaves(chart.find(({ label }) => label === file)).map(({ label }) => label);
    assert.deepEqual(modulesOf("main.js").sort(), ["index.js", "sum.js"]);
    assert.deepEqual(modulesOf("lazy.js"), ["lazy.js"]);
    // The report opens on these sizes.
    for (const file of chart)
      assert.equal(file.parsedSize, read(file.label).length, `the parsed size of ${file.label}`);
  },
};
