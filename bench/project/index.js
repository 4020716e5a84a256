// A whole project through `run`, against webpack 4 and against a port to webpack 5.
const { spawnSync } = require("child_process");
const fs = require("fs");
const path = require("path");
const { summarize } = require("../support/pairs");
const { writeApp } = require("./app");
const { install } = require("./installs");

const BIN = require.resolve("../../dist/src/cli/bin");
const ENCORE = ["node", "node_modules/@symfony/webpack-encore/bin/encore.js", "production"];
const SIZES = [
  { modules: 1000, rounds: 3, hasLimits: true },
  { modules: 10_000, rounds: 1 },
];

function build(dir, command, nodeOptions = "") {
  const peaks = path.join(dir, "peaks.txt");
  for (const name of [peaks, path.join(dir, "build")]) fs.rmSync(name, { recursive: true, force: true });
  const NODE_OPTIONS = `${nodeOptions} --max-old-space-size=8000 -r ${JSON.stringify(require.resolve("./peak-memory"))}`;
  const env = {
    ...process.env,
    NODE_OPTIONS,
    BENCH_PEAKS: peaks,
    DISABLE_V8_COMPILE_CACHE: "1",
    BROWSERSLIST_IGNORE_OLD_DATA: "1",
  };
  const start = performance.now();
  // The shell's `times` also counts workers that are killed.
  const { status, stdout, stderr } = spawnSync("sh", ["-c", '"$@" >&2 && times', "sh", ...command], {
    cwd: dir,
    env,
    encoding: "utf8",
  });
  const time = performance.now() - start;
  if (status !== 0) throw new Error(`The build in ${dir} failed:\n${stderr}`);
  const cpu = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].reduce(
    (sum, [, minutes, seconds]) => sum + minutes * 60 + Number(seconds),
    0,
  );
  const bundles = fs.readdirSync(path.join(dir, "build")).filter((name) => /\.(js|css)$/.test(name));
  const size = bundles.reduce((sum, name) => sum + fs.statSync(path.join(dir, "build", name)).size, 0);
  return { time, cpu, size, memory: Math.max(...fs.readFileSync(peaks, "utf8").trim().split("\n")) };
}

/** Each step resolves to its builds by name. They take turns at going first. */
function stepsFor({ on4, run, ported }) {
  const cold = (dir) => (fs.rmSync(path.join(dir, "node_modules/.cache"), { recursive: true, force: true }), dir);
  const build4 = (dir) => build(dir, ENCORE, "--openssl-legacy-provider");
  const cached = () => build(run, ["node", BIN, "run", "--cache", ...ENCORE]);
  return [
    () => ({ cold4: build4(cold(on4)), second4: build4(on4) }),
    () => ({ cold: build(cold(run), ["node", BIN, "run", ...ENCORE]), first: cached(), second: cached() }),
    () => ({ ported: build(cold(ported), ENCORE) }),
  ];
}

const COMPARISONS = [
  ["cold against webpack 4", "cold", "cold4", 1],
  ["second, with --cache, against webpack 4's second", "second", "second4", 0.6],
  ["cold against the port", "cold", "ported", 1.05],
];

module.exports = function benchmarkProject(sizes = SIZES) {
  const folders = { on4: install("on4"), run: install("run"), ported: install("ported") };
  const steps = stepsFor(folders);
  return sizes.flatMap(({ modules, rounds, hasLimits }) => {
    for (const dir of Object.values(folders)) writeApp(dir, modules);
    const results = Array.from({ length: rounds }, (_each, round) =>
      Object.assign({}, ...(round % 2 ? steps.toReversed() : steps).map((step) => step())),
    );
    const ratios = (ours, theirs, cost) =>
      summarize(results.map((builds) => builds[ours][cost] / builds[theirs][cost]));
    const label = `${modules.toLocaleString("en")} modules`;
    return [
      ...COMPARISONS.map(([name, ours, theirs, limit]) => ({
        name: `${label}: ${name}`,
        limit: hasLimits ? limit : undefined,
        ...ratios(ours, theirs, "time"),
        cpu: ratios(ours, theirs, "cpu"),
        peak: ratios(ours, theirs, "memory").ratio,
      })),
      { name: `${label}: bundle size against webpack 4`, limit: 1.05, ratio: ratios("cold", "cold4", "size").ratio },
    ];
  });
};
