// Writes the sites that the benchmark builds.
const fs = require("fs");
const path = require("path");

const PAGE_BYTES = 50_000;
const SLICE_NAMES = Array.from({ length: 10 }, (_, index) => `part${index}`);

const SENTENCES = {
  ascii: "The harbour's ferry leaves at 9:15 - tickets are 4 EUR, and the cafe on deck opens once it's under way.",
  typeset: "The harbour’s ferry leaves at 9:15 — tickets are 4 €, and the café on deck opens once it’s under way.",
};

const card = (text, id) =>
  `<article class="card" id="card-${id}">\n  <h2><a href="/stories/${id}.html">Story ${id}</a></h2>\n` +
  `  <p>${SENTENCES[text]} ${SENTENCES[text]}</p>\n  <img src="/images/${id}.jpg" alt="Picture ${id}">\n</article>\n`;

function page(text, number) {
  let html =
    `<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<title>Page ${number}</title>\n` +
    `<style>.card > h2 { margin: 0 }</style>\n<script>window.page = ${number};</script>\n</head>\n<body>\n`;
  let [size, cards] = [html.length, 0];
  SLICE_NAMES.forEach((name, index) => {
    html += `<!-- inject:name="${name}" -->\n`;
    while (size < (PAGE_BYTES * (index + 1)) / SLICE_NAMES.length) {
      const next = card(text, `${number}-${cards++}`);
      html += next;
      size += Buffer.byteLength(next);
    }
  });
  return `${html}</body>\n</html>\n`;
}

/** `text` is "ascii", or "typeset" for prose with curly quotes, dashes and accents. */
function writeSite(dir, { pages, text }) {
  for (const folder of ["pages", "partials"]) fs.mkdirSync(path.join(dir, folder), { recursive: true });
  fs.writeFileSync(path.join(dir, "index.js"), "console.log(1);\n");
  for (const name of SLICE_NAMES) {
    fs.writeFileSync(path.join(dir, `partials/${name}.html`), `<aside id="${name}">${card(text, name)}</aside>`);
  }
  for (let number = 0; number < pages; number++) {
    fs.writeFileSync(path.join(dir, `pages/${number}.html`), page(text, number));
  }
}

module.exports = { SLICE_NAMES, writeSite };
