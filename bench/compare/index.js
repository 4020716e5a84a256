const { execFile } = require("child_process");
const fs = require("fs");
const path = require("path");
const { promisify } = require("util");
const { inTemporaryFolder } = require("../support/temporary-folder");

const SIZES = [10, 100, 1000];
/** Ten times the pages may cost this much more: in line with the site, and a fifth for noise. */
const LIMIT = 12;

function writeSite(dir, hash, pages) {
  fs.mkdirSync(dir, { recursive: true });
  const write = (name, content) => fs.writeFileSync(path.join(dir, name), content);
  write(`main.${hash}.css`, "body { font-family: sans-serif } h1 { color: #123456 }");
  write(`main.${hash}.js`, 'document.querySelector("h1").append(" of the shop");');
  for (let number = 0; number < pages; number++) {
    const items = Array.from(
      { length: 20 },
      (_, at) => `<li><a href="page-${(number + at) % pages}.html">Item ${at}</a>`,
    );
    const head = `<!DOCTYPE html><title>Page ${number}</title><link rel="stylesheet" href="main.${hash}.css">`;
    write(
      `page-${number}.html`,
      `${head}<h1>Page ${number}</h1><ul>${items.join("")}</ul><script src="main.${hash}.js"></script>`,
    );
  }
}

async function measure(dir, how) {
  const { stdout } = await promisify(execFile)(process.execPath, [require.resolve("./measure"), dir, how]);
  return JSON.parse(stdout);
}

module.exports = function benchmarkCompare() {
  return inTemporaryFolder(async (root) => {
    for (const pages of SIZES) {
      writeSite(path.join(root, `${pages}/before`), "0a1b2c3d", pages);
      writeSite(path.join(root, `${pages}/after`), "9f8e7d6c", pages);
    }
    const rows = [];
    for (const [how, label] of Object.entries({ files: "files only", browser: "with a browser" })) {
      const costs = [];
      for (const pages of SIZES) costs.push(await measure(path.join(root, String(pages)), how));
      for (let at = 1; at < SIZES.length; at++) {
        const sizes = `${SIZES[at].toLocaleString("en-US")} pages against ${SIZES[at - 1]}`;
        for (const cost of ["time", "memory"]) {
          rows.push({
            name: `${label}: ${cost} for ${sizes}`,
            ratio: costs[at][cost] / costs[at - 1][cost],
            limit: LIMIT,
          });
        }
      }
    }
    return rows;
  });
};
