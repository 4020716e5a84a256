// Times the doctor or one build as a whole process, and checks that it did its job.
const assert = require("assert");
const { spawnSync } = require("child_process");
const path = require("path");
const { bin } = require("../../package.json");

const { dir, task } = JSON.parse(process.argv[2]);
const args =
  task === "build" ? ["build.js"] : [path.join(__dirname, "../..", bin["webpack-plugin-bridge"]), "doctor", "--json"];
const start = performance.now();
const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: dir, encoding: "utf8" });
const time = performance.now() - start;

if (task === "build") assert.equal(status, 0, stdout + stderr);
else assert.equal(JSON.parse(stdout).plugins.filter(({ fixedByLegacy }) => fixedByLegacy).length, 10, stdout);
console.log(JSON.stringify({ time }));
