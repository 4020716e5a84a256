// Runs a project's command: on webpack 4 as its owner would today, and on webpack 5 under `run`.
const path = require("path");
const { stripVTControlCharacters } = require("util");
const spawn = require("cross-spawn");

const BIN = path.join(__dirname, "../../../dist/src/cli/bin.js");
const PATIENCE_MS = 600_000;
/** A dev server stays up after one. */
const CRASH = /\b(Type|Reference|HookWebpack)Error\b.*\n\s+at /;

/** No telemetry, update check or browser window, and no server on any other address. */
const QUIET = {
  BROWSER: "none",
  BROWSERSLIST_IGNORE_OLD_DATA: "1",
  CI: "true",
  FORCE_COLOR: "0",
  HOST: "127.0.0.1",
  NEXT_TELEMETRY_DISABLED: "1",
  NG_CLI_ANALYTICS: "false",
  NO_UPDATE_NOTIFIER: "1",
  NUXT_TELEMETRY_DISABLED: "1",
  npm_config_update_notifier: "false",
};
const OLD_NODE = { NODE_OPTIONS: "--openssl-legacy-provider", DISABLE_V8_COMPILE_CACHE: "1" };

const running = new Set();
process.on("exit", () => running.forEach(killGroup));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(130));

function killGroup(child) {
  try {
    process.kill(-child.pid, "SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}

function start({ dir, major }, command, variables = {}) {
  const [program, ...args] = major === 5 ? [process.execPath, BIN, "run", ...command] : command;
  const PATH = [path.join(dir, "node_modules/.bin"), process.env.PATH].join(path.delimiter);
  // `npm run` passes its own settings down, which would point the project's npm back at the checkout.
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package)/.test(name));
  const env = { ...Object.fromEntries(inherited), PATH, ...QUIET, ...(major === 4 && OLD_NODE), ...variables };
  const child = spawn(program, args, { cwd: dir, env, detached: true });
  const job = { output: "", stdout: "", input: child.stdin, hasEnded: false };
  running.add(child);
  child.stdout.on("data", (data) => (job.stdout += data));
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (data) => (job.output = stripVTControlCharacters(job.output + data)));
  job.ended = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => {
      running.delete(child);
      job.hasEnded = true;
      resolve(code);
    });
  });
  job.stop = () => (killGroup(child), job.ended);
  return job;
}

async function run(side, command, variables) {
  const job = start(side, command, variables);
  const timer = setTimeout(job.stop, PATIENCE_MS);
  const code = await job.ended.finally(() => clearTimeout(timer));
  return { code, output: job.output, stdout: job.stdout };
}

/** Waits for something that a running job is to bring about. */
async function until(job, what, holds, patience = PATIENCE_MS) {
  for (const end = Date.now() + patience; !(await holds());) {
    const isLost = job.hasEnded || CRASH.test(job.output) || Date.now() > end;
    if (isLost) throw new Error(`Waited in vain until ${what}.\n${job.output.slice(-6000)}`);
    await new Promise((resolve) => setTimeout(resolve, 250));
  }
}

/** Node's own have a number, and are the toolchain's business. */
const deprecationsIn = (output) => output.match(/\[DEP_WEBPACK\w+\]|(?<!\[DEP\d+\] )DeprecationWarning: .*/g) ?? [];

module.exports = { deprecationsIn, run, start, until };
