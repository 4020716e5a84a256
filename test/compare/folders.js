// Pairs of output folders, written from tables.
const { execFile } = require("child_process");
const fs = require("fs");
const os = require("os");
const path = require("path");
const { compare } = require("../../dist/src/compare");

const BIN = path.join(__dirname, "../..", require("../../package.json").bin["webpack-plugin-bridge"]);
const HASHES = { before: "0a1b2c3d", after: "9f8e7d6c" };

const page = (body, head = "") =>
  `<!DOCTYPE html><html><head><meta charset="utf-8"><title>Shop</title>${head}</head><body>${body}</body></html>`;

/** Call it at the top of a test file. Its folders go when the file is done. */
function useFolders() {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "bridge-compare-")));
  afterAll(() => fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  const newFolder = () => fs.mkdtempSync(path.join(root, "pair-"));

  /** `after` holds the changes, with `null` for a file that is gone. `[hash]` is another in each folder. */
  function writePair(before, after = {}) {
    const dir = newFolder();
    for (const [side, files] of Object.entries({ before, after: { ...before, ...after } })) {
      const hashed = (text) => (typeof text === "string" ? text.replaceAll("[hash]", HASHES[side]) : text);
      for (const [name, content] of Object.entries(files)) {
        if (content === null) continue;
        const file = path.join(dir, side, hashed(name));
        fs.mkdirSync(path.dirname(file), { recursive: true });
        fs.writeFileSync(file, hashed(content));
      }
    }
    return dir;
  }

  const compareIn = (dir, options) =>
    compare(path.join(dir, "before"), path.join(dir, "after"), { report: path.join(dir, "report.html"), ...options });
  const compareFiles = (before, after, options) => compareIn(writePair(before, after), { browser: false, ...options });
  return { newFolder, writePair, compareIn, compareFiles };
}

/** Resolves to `{ code, stdout, stderr }`, and has the process as `child`. */
function runCli(cwd, args, { env, bin = BIN } = {}) {
  let child;
  const ended = new Promise((resolve) => {
    const options = { cwd, env: { ...process.env, NO_COLOR: "1", ...env } };
    child = execFile(process.execPath, [bin, "compare", ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
  return Object.assign(ended, { child });
}

/** Findings as text, one to a line. */
const told = (findings) =>
  findings.map(({ kind, message, where, details }) => `${kind}: ${message} ${where} ${details.join(" | ")}`).join("\n");

module.exports = { page, runCli, told, useFolders };
