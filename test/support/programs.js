// The programs that tests run. One that the machine lacks is installed into .programs/, which is put on the PATH.
const { spawnSync } = require("child_process");
const fs = require("fs");
const os = require("os");
const path = require("path");
const { provide } = require("../../scripts/programs");

/** Headless, and in touch with nothing but this machine. */
const CHROMIUM_FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-dev-shm-usage",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-default-apps",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

/** Chromium refuses its sandbox to root, and has none where user namespaces are off, as in many containers. */
function canUseSandbox(executable) {
  if (process.platform !== "linux") return true;
  if (process.getuid() === 0) return false;
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), "bridge-chromium-"));
  const flags = [...CHROMIUM_FLAGS, `--user-data-dir=${profile}`, "--dump-dom", "about:blank"];
  const { status, stderr } = spawnSync(executable, flags, { encoding: "utf8", timeout: 50_000 });
  fs.rmSync(profile, { recursive: true, force: true, maxRetries: 3 });
  return status === 0 || !/sandbox|namespace/i.test(stderr);
}

let browser;

/** `{ path, flags }`. The caller adds a `--user-data-dir` of its own. */
exports.chromium = () => {
  if (browser) return browser;
  const executable = provide("chromium");
  return (browser = {
    path: executable,
    flags: [...CHROMIUM_FLAGS, ...(canUseSandbox(executable) ? [] : ["--no-sandbox"])],
  });
};

exports.rsync = () => provide("rsync");

/** The path of Node 14, 22 or 26. These come from conda-forge, so no test of `npm test` may ask for one. */
exports.node = (major) => provide(`node${major}`);

/** A process that has ended counts as gone, even while nobody has collected its exit code. */
exports.isRunning = (pid) => {
  // A small Linux has no ps.
  const state = process.platform === "linux" ? stateInProc(pid) : stateByPs(pid);
  return /^[^ZX]/.test(state);
};

function stateInProc(pid) {
  try {
    return /^State:\s*(\S)/m.exec(fs.readFileSync(`/proc/${pid}/status`, "utf8"))[1];
  } catch (error) {
    if (error.code === "ENOENT" || error.code === "ESRCH") return "";
    throw error;
  }
}

const stateByPs = (pid) => spawnSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" }).stdout.trim();
