// The command line of run.js.
const { parseArgs } = require("util");
const { DEFAULT_MODES, modeNamed } = require("./modes");

function parseOptions(args) {
  const { values, positionals: filters } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      modes: { type: "string", default: DEFAULT_MODES.join() },
      verbose: { type: "boolean", short: "v" },
      update: { type: "boolean" },
      "refresh-hosts": { type: "boolean" },
    },
  });
  const modes = [...new Set(values.modes.split(","))];
  modes.forEach(modeNamed);
  const coversTable = filters.length === 0 && DEFAULT_MODES.every((mode) => modes.includes(mode));
  if (values.update && !coversTable) {
    throw new Error(`--update needs every case in ${DEFAULT_MODES.join(", ")}: leave out the names and --modes.`);
  }
  const { verbose, update, "refresh-hosts": refreshHosts } = values;
  return { filters, modes, coversTable, verbose, update, refreshHosts };
}

module.exports = { parseOptions };
