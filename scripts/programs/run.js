const { spawnSync } = require("child_process");
const path = require("path");

const PATIENCE_MS = 900_000;

/** Runs a program quietly and returns its output. If it fails, the error is one line: the last that it printed. */
exports.run = (program, args) => {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    timeout: PATIENCE_MS,
    maxBuffer: Infinity,
  });
  if (status === 0) return stdout;
  const reason = error?.message ?? (stderr.trim() || stdout.trim()).split("\n").at(-1);
  throw new Error(`${path.basename(program)}: ${reason}`);
};
