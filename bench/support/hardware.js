const os = require("os");

function describeHardware() {
  const version = (name) => require(`${name}/package.json`).version;
  return (
    `${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, ${Math.round(os.totalmem() / 2 ** 30)} GB, ` +
    `${os.type()}; Node ${process.versions.node}; webpack ${version("webpack4")} and ${version("webpack")}`
  );
}

module.exports = { describeHardware };
