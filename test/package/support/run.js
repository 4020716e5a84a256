const path = require("path");
const spawn = require("cross-spawn");

// `npm test` hands down this checkout's folder, settings and binaries, none of which a user's project has.
const INHERITED = /^(npm_(?!config_)|npm_config_(local_prefix|legacy_peer_deps|ignore_scripts)$|NODE_PATH$|INIT_CWD$)/i;

function usersEnvironment() {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));
  const folders = process.env.PATH.split(path.delimiter).filter((folder) => path.basename(folder) !== ".bin");
  return { ...env, PATH: folders.join(path.delimiter), NO_COLOR: "1", FORCE_COLOR: "0" };
}

/** Resolves to `{ code, stdout, stderr }`, however the program ends. */
function attempt(cwd, command, ...args) {
  const child = spawn(command, args, { cwd, env: usersEnvironment(), stdio: ["ignore", "pipe", "pipe"] });
  const printed = { stdout: "", stderr: "" };
  for (const name of Object.keys(printed))
    child[name].setEncoding("utf8").on("data", (text) => (printed[name] += text));
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...printed }));
  });
}

/** Like `attempt`, and rejects unless the program exits with 0. */
async function run(cwd, ...command) {
  const result = await attempt(cwd, ...command);
  if (result.code === 0) return result;
  throw new Error(`${command.join(" ")} exited with ${result.code}:\n${result.stdout}${result.stderr}`);
}

module.exports = { attempt, run, usersEnvironment };
