// StaticPageSlice in whole builds. Each row is the median ratio of paired runs, which take turns at going first.
const { execFile } = require("child_process");
const fs = require("fs");
const os = require("os");
const path = require("path");
const { promisify } = require("util");
const { writeSite } = require("./site");

const MAJORS = [4, 5];
const TARGET = 0.9;
/** Ten times the pages may cost this much more for each page, and still count as linear. */
const LINEAR = 1.25;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function build(job) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    path.join(__dirname, "build.js"),
    JSON.stringify(job),
  ]);
  return JSON.parse(stdout);
}

/** The cost of `ours` over that of `theirs`, as `{ time, cpu, memory }`. */
async function compare(ours, theirs, { pairs, samePages = false }) {
  const results = [];
  for (let pair = 0; pair < pairs; pair++) {
    const runs = new Map();
    for (const job of pair % 2 ? [ours, theirs] : [theirs, ours]) runs.set(job, await build(job));
    if (samePages && runs.get(ours).digest !== runs.get(theirs).digest) {
      throw new Error(`"${ours.filler}" and "${theirs.filler}" wrote different pages.`);
    }
    results.push([runs.get(ours), runs.get(theirs)]);
  }
  const ratio = (cost) => median(results.map(([a, b]) => a[cost] / b[cost]));
  return { time: ratio("time"), cpu: ratio("cpu"), memory: ratio("memory") };
}

async function* measure(siteOf) {
  for (const major of MAJORS) {
    const row = (name, ratio, limit) => ({ name: `slices, webpack ${major}: ${name}`, ratio, ...(limit && { limit }) });
    const job = (pages, text, maker = "copy") => ({ dir: siteOf(pages, text), major, maker, filler: "slices" });

    for (const text of ["typeset", "ascii"]) {
      const ours = job(1000, text);
      const { time, cpu } = await compare(ours, { ...ours, filler: "bare" }, { pairs: 9, samePages: true });
      yield row(`1,000 ${text} pages against one regex, time`, time, text === "typeset" && TARGET);
      yield row(`1,000 ${text} pages against one regex, CPU time`, cpu);
    }

    const growth = await compare(job(10_000, "typeset"), job(1000, "typeset"), { pairs: 3 });
    yield row("time for each page, at 10,000 against 1,000", growth.time / 10, LINEAR);
    yield row("memory for each page, at 10,000 against 1,000", growth.memory / 10, LINEAR);

    // That plugin works only on pages of html-webpack-plugin, which are far slower to make than copies.
    const ours = job(100, "typeset", "html");
    const { time } = await compare(ours, { ...ours, filler: "partials" }, { pairs: 5 });
    yield row("100 pages against html-webpack-partials-plugin, time", time);
  }
}

async function benchmarkSlices() {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "bridge-bench-"));
  const siteOf = (pages, text) => {
    const dir = path.join(root, `${pages}-${text}`);
    if (!fs.existsSync(dir)) writeSite(dir, { pages, text });
    return dir;
  };
  try {
    const rows = [];
    for await (const row of measure(siteOf)) rows.push(row);
    return rows;
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

module.exports = benchmarkSlices;

if (require.main === module) {
  benchmarkSlices().then((rows) => {
    for (const { name, ratio, limit } of rows) console.log(ratio.toFixed(2), name, limit ? `(at most ${limit})` : "");
  });
}
