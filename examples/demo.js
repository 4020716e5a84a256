// npm run demo: the plugins on both majors, and then a whole project moved from webpack 4 to 5.
const { spawnSync } = require("child_process");
const path = require("path");

const PARTS = {
  "plugins.js": "1. One config with the two plugins, on webpack 4 and on 5",
  "migrate.js": "2. A webpack 4 project, moved to webpack 5 by one command",
};

for (const [file, title] of Object.entries(PARTS)) {
  console.log(`\n${title}\n`);
  const { status } = spawnSync(process.execPath, [path.join(__dirname, "demo", file)], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
