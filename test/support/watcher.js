const { setTimeout: sleep } = require("timers/promises");

const PATIENCE_MS = 30_000;
/** Time for a follow-up build to show itself. */
const QUIET_MS = 300;
/** A scan of a folder that has gone may never end. */
const SCAN_MS = 5_000;

/** watchpack misses a file that is deleted while it, or the chokidar under watchpack 1, still scans the folder. */
function isScanning(compiler) {
  if (compiler.compilers) return compiler.compilers.some(isScanning);
  const {
    fileWatchers = [],
    dirWatchers,
    directoryWatchers = dirWatchers ?? [],
  } = compiler.watchFileSystem?.watcher ?? {};
  return [...fileWatchers.values(), ...directoryWatchers.values()].some((each) => {
    const folder = (each.watcher ?? each).directoryWatcher;
    return folder?.initialScan || folder?.watcher?._readyEmitted === false;
  });
}

class Watcher {
  builds = [];
  #closed;

  constructor(compiler, describeBuild) {
    this.compiler = compiler;
    this.watching = compiler.watch({ aggregateTimeout: 20 }, (fatal, stats) => {
      this.builds.push(describeBuild(fatal, stats));
    });
  }

  get last() {
    return this.builds.at(-1);
  }

  /** Makes a change, and resolves to the build that it ends in. */
  async after(change) {
    await this.settle();
    const before = this.builds.length;
    await change();
    await this.until(() => this.builds.length > before);
    await this.settle();
    return this.last;
  }

  async settle() {
    for (let seen = -1; seen !== this.builds.length; await sleep(QUIET_MS)) seen = this.builds.length;
    for (const deadline = Date.now() + SCAN_MS; isScanning(this.compiler) && Date.now() < deadline;) await sleep(10);
  }

  async until(condition) {
    for (const deadline = Date.now() + PATIENCE_MS; !condition(); await sleep(10)) {
      if (Date.now() > deadline) throw new Error(`Still waiting after ${this.builds.length} builds for ${condition}`);
    }
  }

  close() {
    return (this.#closed ??= new Promise((resolve) => this.watching.close(resolve)));
  }
}

module.exports = { Watcher };
