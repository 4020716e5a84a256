const spawn = require("cross-spawn");

// Old plugins' install scripts never run, and their peer ranges exclude webpack 5.
const FLAGS = ["--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--no-fund", "--loglevel=error"];

function npm(cwd, ...args) {
  // `npm run` passes its own prefix down, which would point the install back at the checkout.
  const { status, error } = spawn.sync("npm", [...args, ...FLAGS, "--prefix", cwd], { cwd, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`npm ${args.join(" ")} failed in ${cwd}`, { cause: error });
}

module.exports = { npm };
