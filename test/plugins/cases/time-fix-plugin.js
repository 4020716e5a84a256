const fs = require("fs");

module.exports = {
  install: { "time-fix-plugin": "2.0.7" },
  latest: true,
  uses: "replaces compiler.watch; moves watching.startTime forward, so that a file written for the first build does not start a second",
  configure(config, { dir, seen }) {
    seen.builds = 0;
    config.plugins.push(({ hooks }) => {
      hooks.done.tap("Case", () => seen.builds++);
      // As a framework does that generates its entry.
      hooks.beforeCompile.tap("Case", () => void (seen.builds || fs.appendFileSync(`${dir}/src/index.js`, "// new")));
    });
  },
  plugin: ({ require }) => new (require("time-fix-plugin"))(),
  edit() {},
  check({ seen, stats }, assert) {
    assert.equal(seen.builds, 1);
    assert.ok(stats.endTime >= stats.startTime, "the build's time is put right again");
  },
};
