// What a build of the site left on disk.
const fs = require("fs");
const path = require("path");

const DIST = path.join(__dirname, "../site/dist");
const PUBLISHED = path.join(__dirname, "../site/published");

function clearOutput() {
  for (const folder of [DIST, PUBLISHED]) fs.rmSync(folder, { recursive: true, force: true });
}

function inspectPage(name) {
  const html = fs.readFileSync(path.join(PUBLISHED, name), "utf8");
  return { hasHeader: /<header>.*<nav>.*<\/header>/s.test(html), hasFooter: html.includes("<footer>") };
}

/** The report counts only if it holds the site's module. */
function inspectReport() {
  const file = path.join(DIST, "stats.html");
  return fs.existsSync(file) && fs.readFileSync(file, "utf8").includes("./src/index.js") ? "stats.html" : undefined;
}

function inspectOutput() {
  const published = fs.existsSync(PUBLISHED) ? fs.readdirSync(PUBLISHED) : [];
  return {
    published,
    pages: published.filter((name) => name.endsWith(".html")).map(inspectPage),
    report: inspectReport(),
  };
}

module.exports = { clearOutput, inspectOutput, PUBLISHED };
