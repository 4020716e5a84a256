const { execFile } = require("child_process");
const { promisify } = require("util");

/** Runs a script in a fresh process, and resolves to the JSON that it prints. */
async function inFreshProcess(script, job, nodeFlags = []) {
  const { stdout } = await promisify(execFile)(process.execPath, [...nodeFlags, script, JSON.stringify(job)]);
  return JSON.parse(stdout);
}

function quantile(sorted, share) {
  const position = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (above - below) * (position % 1);
}

function summarize(ratios) {
  const sorted = ratios.toSorted((a, b) => a - b);
  return { ratio: quantile(sorted, 0.5), spread: [quantile(sorted, 0.25), quantile(sorted, 0.75)] };
}

/**
 * The cost of the job `ours` over that of `theirs`. They take turns at going first, so that drift hits both alike.
 * The script prints `{ time, cpu, memory }`, and a `digest` if both jobs must give the same result.
 */
async function comparePairs(script, ours, theirs, pairs) {
  const results = [];
  for (let pair = 0; pair < pairs; pair++) {
    const runs = new Map();
    for (const job of pair % 2 ? [ours, theirs] : [theirs, ours]) runs.set(job, await inFreshProcess(script, job));
    if (runs.get(ours).digest !== runs.get(theirs).digest) {
      throw new Error(`${JSON.stringify(ours)} and ${JSON.stringify(theirs)} gave different results.`);
    }
    results.push([runs.get(ours), runs.get(theirs)]);
  }
  const ratiosOf = (cost) => summarize(results.map(([a, b]) => a[cost] / b[cost]));
  return { ...ratiosOf("time"), cpu: ratiosOf("cpu"), memory: ratiosOf("memory") };
}

module.exports = { comparePairs, inFreshProcess, summarize };
