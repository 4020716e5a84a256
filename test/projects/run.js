// Builds and serves small projects on their own webpack 4, and under `run` on webpack 5. See docs/toolchains.md.
const { parseArgs } = require("util");
const { closeBrowser } = require("./runner/browser");
const { loadCases } = require("./runner/cases");
const { checkOut } = require("./runner/install");

async function attempt(project, check, { on, all, verbose }) {
  const log = verbose ? console.log : () => {};
  const majors = on ? [Number(on)] : check.standsAlone && !all ? [5] : [4, 5];
  const seen = [];
  for (const major of majors) {
    try {
      seen.push(await check.observe({ dir: checkOut(project, major), major, log }));
    } catch (error) {
      throw new Error(`On webpack ${major}: ${error.message}`, { cause: error });
    }
  }
  return seen.length === 2 ? check.compare?.(...seen) : undefined;
}

function select(names, { all, check: title }) {
  const cases = loadCases();
  const unknown = names.find((name) => !cases.some((project) => project.name === name));
  if (unknown) throw new Error(`There is no project "${unknown}", only ${cases.map(({ name }) => name).join(", ")}.`);
  const selected = cases
    .filter(({ name, inCi }) => (names.length > 0 ? names.includes(name) : all || inCi))
    .flatMap((project) => project.checks.map((check) => [project, check]))
    .filter(([, check]) => !title || check.title === title);
  if (selected.length === 0) throw new Error(`None of these projects has a check "${title}".`);
  return selected;
}

async function main() {
  const { values: flags, positionals: names } = parseArgs({
    allowPositionals: true,
    options: {
      all: { type: "boolean" },
      check: { type: "string" },
      on: { type: "string" },
      verbose: { type: "boolean", short: "v" },
    },
  });
  if (flags.on && !["4", "5"].includes(flags.on)) throw new Error(`--on takes 4 or 5, but got "${flags.on}".`);
  const selected = select(names, flags);
  let failed = 0;
  for (const [project, check] of selected) {
    const name = `${project.name} ${check.title}`.padEnd(36);
    await attempt(project, check, flags).then(
      (note = "") => console.log(`ok    ${name} ${note}`),
      (error) => (failed++, console.log(`FAIL  ${name}\n${error.message}\n`)),
    );
  }
  console.log(`${selected.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}

main()
  .catch((error) => {
    console.error(error.message);
    process.exitCode = 2;
  })
  .finally(closeBrowser);
