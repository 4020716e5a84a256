// The process in which one case is built and checked: node case-process.js <case> <mode> <site> <result file>
const assert = require("assert");
const fs = require("fs");
const { setTimeout: sleep } = require("timers/promises");
const { loadCase } = require("./cases");
const { compile } = require("./compile");
const { makeConfig } = require("./config");
const { countDeprecations } = require("./deprecations");
const { openSite } = require("./site");

const [name, mode, dir, resultFile] = process.argv.slice(2);
const deprecations = countDeprecations();

function finish(outcome, problems = []) {
  const detail = problems.map((problem) => problem?.stack || problem?.message || String(problem)).join("\n");
  fs.writeFileSync(resultFile, JSON.stringify({ outcome, detail, deprecations }));
  // Watchers and plugins' timers would keep the process alive.
  process.exit(0);
}

const crash = (error) => finish("crash", [error]);

function recordOutput() {
  let printed = "";
  for (const stream of [process.stdout, process.stderr]) {
    const { write } = stream;
    stream.write = (text, ...rest) => {
      printed += text;
      return write.call(stream, text, ...rest);
    };
  }
  return () => printed;
}

// Some plugins finish after the build has ended, so a check is retried for `settleMs`.
async function checkFailures(spec, site) {
  const retryMs = 100;
  for (let timeLeft = spec.settleMs ?? 0; ; timeLeft -= retryMs) {
    try {
      await spec.check(site, assert);
      return [];
    } catch (error) {
      if (timeLeft <= 0) return [error];
    }
    await sleep(retryMs);
  }
}

async function main() {
  const output = recordOutput();
  const spec = loadCase(name);
  const site = { ...openSite(dir), output };
  const compiler = site.webpack(makeConfig(spec, site, mode));
  Object.assign(site, await compile(compiler, spec, site, crash));

  if (site.stats.hasErrors() && !spec.expectErrors) {
    const { errors } = site.stats.compilation;
    return finish("crash", errors.length > 0 ? errors : [site.stats.toString("errors-only")]);
  }
  const failures = await checkFailures(spec, site);
  // Warnings and unhandled rejections arrive a tick late.
  await sleep(0);
  // What legacy() says of a plugin is either a false alarm or a fault, and neither is clean.
  const flagged = (site.stats.compilation?.warnings ?? []).filter((warning) => /^LEGACY_/.test(warning.code));
  if (flagged.length > 0) return finish("flagged", [...flagged, ...failures]);
  if (failures.length > 0) return finish("wrong", failures);
  finish(Object.keys(deprecations).length > 0 ? "warns" : "clean");
}

process.on("uncaughtException", crash);
process.on("unhandledRejection", crash);
main().catch(crash);
