// node measure.js DIR files|browser: one comparison, in a fresh process. The memory is this process's peak.
const assert = require("assert");
const path = require("path");
const { compare } = require("../../dist/src/compare");
const { startStopwatch } = require("../support/stopwatch");

const [dir, how] = process.argv.slice(2);
const browser = how === "browser" && require("../../test/support/programs").chromium().path;
const options = { browser, timeoutSeconds: 120, report: path.join(dir, "report.html") };
const stop = startStopwatch();
compare(path.join(dir, "before"), path.join(dir, "after"), options).then(({ differences, verified, pages }) => {
  const { time } = stop();
  assert.deepEqual(
    [differences, verified, pages.opened.length],
    [[], Boolean(browser), browser ? Math.min(pages.total, 200) : 0],
  );
  console.log(JSON.stringify({ time, memory: process.resourceUsage().maxRSS }));
});
