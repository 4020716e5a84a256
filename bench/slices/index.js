// StaticPageSlice in whole builds.
const fs = require("fs");
const path = require("path");
const { comparePairs } = require("../support/pairs");
const { inTemporaryFolder } = require("../support/temporary-folder");
const { writeSite } = require("./site");

const LIMIT = 0.9;
/** Ten times the pages may cost this much more for each page, and still count as linear. */
const LINEAR = 1.25;

const compare = (ours, theirs, pairs) => comparePairs(require.resolve("./build"), ours, theirs, pairs);
const tenthOf = ({ ratio, spread }) => ({ ratio: ratio / 10, spread: spread.map((each) => each / 10) });

async function measure(major, siteOf) {
  const rows = [];
  const add = (name, result, limit) => rows.push({ ...result, name: `webpack ${major}: ${name}`, limit });
  const job = (pages, text, more) => ({ dir: siteOf(pages, text), major, maker: "copy", filler: "slices", ...more });

  for (const text of ["typeset", "ascii"]) {
    const ours = job(1000, text, { digest: true });
    add(`1,000 ${text} pages against one regex, 15 pairs`, await compare(ours, { ...ours, filler: "bare" }, 15), LIMIT);
  }
  const floor = job(1000, "ascii", { filler: "floor", digest: true });
  add("the floor for those ascii pages, 15 pairs", await compare(floor, { ...floor, filler: "bare" }, 15));

  const growth = await compare(job(10_000, "typeset"), job(1000, "typeset"), 3);
  add("time for each page, at 10,000 against 1,000, 3 pairs", tenthOf(growth), LINEAR);
  add("memory for each page, at 10,000 against 1,000, 3 pairs", tenthOf(growth.memory), LINEAR);

  // That plugin works only on pages of html-webpack-plugin, which are far slower to make than copies.
  const ours = job(100, "typeset", { maker: "html" });
  add(
    "100 pages against html-webpack-partials-plugin, 5 pairs",
    await compare(ours, { ...ours, filler: "partials" }, 5),
  );
  return rows;
}

module.exports = () =>
  inTemporaryFolder(async (root) => {
    const siteOf = (pages, text) => {
      const dir = path.join(root, `${pages}-${text}`);
      if (!fs.existsSync(dir)) writeSite(dir, { pages, text });
      return dir;
    };
    return [...(await measure(4, siteOf)), ...(await measure(5, siteOf))];
  });
