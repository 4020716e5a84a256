// Drives the compiler: one build, or a watched build with the case's edit and the rebuild that follows.
const fs = require("fs");
const path = require("path");
const { setTimeout: sleep } = require("timers/promises");
const { promisify } = require("util");

const WATCHER_SETTLE_MS = 700;
const REBUILD_WAIT_MS = 4000;

async function waitFor(condition, limitMs = Infinity) {
  const pollMs = 20;
  for (let waited = 0; !condition() && waited < limitMs; waited += pollMs) await sleep(pollMs);
  return condition();
}

// A watcher takes files written just before it started for changed ones.
function backdate(dir) {
  const aMinuteAgo = new Date(Date.now() - 60_000);
  for (const name of [".", ...fs.readdirSync(dir, { recursive: true })]) {
    fs.utimesSync(path.join(dir, name), aMinuteAgo, aMinuteAgo);
  }
}

async function editAndRebuild(builds, spec, site) {
  await waitFor(() => builds.length > 0);
  await sleep(WATCHER_SETTLE_MS);
  const buildsBeforeEdit = builds.length;
  await spec.edit(site);
  const rebuilt = await waitFor(() => builds.length > buildsBeforeEdit, REBUILD_WAIT_MS);
  return { stats: builds.at(-1), rebuilt };
}

/** Resolves with `{ stats, rebuilt }`. A watcher is left running, since a check may wait for a later rebuild. */
async function compile(compiler, spec, site, onWatchError) {
  if (!spec.edit) return { stats: await promisify(compiler.run).call(compiler) };
  backdate(site.dir);
  const builds = [];
  compiler.watch({ aggregateTimeout: 20 }, (error, stats) => (error ? onWatchError(error) : builds.push(stats)));
  return editAndRebuild(builds, spec, site);
}

module.exports = { compile };
