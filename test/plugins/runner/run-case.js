// Runs one case in one mode in a process of its own, since old plugins patch globals, hang and call process.exit.
const { execFile } = require("child_process");
const fs = require("fs");
const path = require("path");
const { expectsRefusal } = require("./modes");
const { layOutSite } = require("./site");

const TIME_LIMIT_MS = 60_000;
// Several old plugins hash with md4, which OpenSSL 3 keeps behind this flag.
const NODE_FLAGS = ["--openssl-legacy-provider"];

function runProcess(args, cwd) {
  const env = { ...process.env, NODE_PATH: "" };
  const options = { cwd, env, timeout: TIME_LIMIT_MS, killSignal: "SIGKILL", maxBuffer: Infinity };
  return new Promise((resolve) => {
    execFile(process.execPath, [...NODE_FLAGS, ...args], options, (error, _out, stderr) => resolve({ error, stderr }));
  });
}

function unreportedResult({ error, stderr }) {
  const result = (outcome, reason) => ({ outcome, detail: `${reason}\n${stderr}`, deprecations: {} });
  if (!error) return result("hang", "The process ended before the build did.");
  if (error.killed) return result("hang", `No result after ${TIME_LIMIT_MS / 1000} s.`);
  return result("crash", `The process exited with ${error.signal ?? error.code}.`);
}

/** Resolves with `{ outcome, detail, deprecations, dir }`. */
async function runCase(spec, mode, workspace) {
  const dir = path.join(workspace.dir, `${spec.name}.${mode}`);
  const resultFile = `${dir}.json`;
  layOutSite(spec, dir);
  const exit = await runProcess([require.resolve("./case-process"), spec.name, mode, dir, resultFile], dir);
  const result = fs.existsSync(resultFile) ? JSON.parse(fs.readFileSync(resultFile, "utf8")) : unreportedResult(exit);
  const refused = expectsRefusal(spec, mode) && result.outcome === "crash" && spec.refused.test(result.detail);
  return { ...result, outcome: refused ? "refused" : result.outcome, dir };
}

module.exports = { NODE_FLAGS, runCase };
