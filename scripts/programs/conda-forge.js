// Installs a package of conda-forge into a folder, with whichever of its clients this machine has.
const path = require("path");
const { which } = require("./path");
const { run } = require("./run");

const client = () => which("micromamba", "mamba", "conda");

module.exports = {
  isAvailable: ({ condaForge }) => Boolean(condaForge && client()),
  install({ condaForge }, folder) {
    const channel = ["--override-channels", "--channel", "conda-forge"];
    run(client(), ["create", "--yes", "--quiet", "--prefix", folder, ...channel, condaForge.package]);
    return { executable: path.join(folder, condaForge.executable), variables: {} };
  },
};
