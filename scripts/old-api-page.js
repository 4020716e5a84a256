// Writes docs/old-api.md from the catalogue in compat/catalogue. Run it with `npm run docs:old-api`.
const fs = require("fs");
const path = require("path");
const { execFileSync } = require("child_process");
const { LOST_FILES, RENAMED_FILES } = require("../dist/compat/catalogue/files");
const { HOOKS } = require("../dist/compat/catalogue/hooks");
const { MEMBERS } = require("../dist/compat/catalogue/members");
const { STAND_INS } = require("../dist/compat/legacy/imports/stand-ins");

const PAGE = path.join(__dirname, "../docs/old-api.md");
const ON_5 = { gone: "gone", deprecated: "warns", changed: "another shape" };

const code = (names) => names.map((name) => `\`${name}\``).join(", ");
const text = (words) => words.replace(/[<_*]/g, "\\$&");
const table = (header, rows) =>
  [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

const NAMES_IN_A_ROW = 3;
const WORDS_IN_A_CELL = 8;

/** Rows that differ only in their first cell become one, as long as that cell stays short. */
function merged(rows) {
  const groups = new Map();
  for (const [name, ...rest] of rows)
    groups.set(rest.join(), [[...(groups.get(rest.join())?.[0] ?? []), name], ...rest]);
  return [...groups.values()].flatMap(([names, ...rest]) =>
    Array.from({ length: Math.ceil(names.length / NAMES_IN_A_ROW) }, (_blank, row) => [
      code(names.slice(row * NAMES_IN_A_ROW, (row + 1) * NAMES_IN_A_ROW)),
      ...rest,
    ]),
  );
}

/** The last column holds the advice. Where that is long, it becomes a sentence under the table. */
function adviceTable(header, rows) {
  const notes = [];
  const short = merged(rows).map((row) => {
    const advice = row.at(-1);
    if (advice.split(" ").length <= WORDS_IN_A_CELL) return row;
    notes.push(`Port ${row[0]} to ${advice}.`);
    return [...row.slice(0, -1), "see below"];
  });
  return [table(header, short), ...notes].join("\n\n");
}

function ownerSection(owner) {
  const row = (prefix) => (entry) => [
    `${prefix}${entry.name}${entry.isMethod ? "()" : ""}`,
    ON_5[entry.on5],
    entry.isRestored ? "restored" : "**refused**",
    text(entry.replacement),
  ];
  const rows = [...MEMBERS[owner].map(row("")), ...(HOOKS[owner] ?? []).map(row("hooks."))];
  return `## ${owner}\n\n${adviceTable(["API", "On webpack 5", "With `legacy()`", "Port it to"], rows)}`;
}

function renderOldApiPage() {
  const lost = [...LOST_FILES].map(([file, replacement]) => [file, text(replacement)]);
  const page = [
    "# The old API",
    "What changed between webpack 4.47 and 5, and what [`legacy()`](legacy.md) does about it. A public hook or " +
      "member that is not listed is the same on both. Using a refused one fails the build with the plugin's name " +
      "and the last column's advice. Replacing a refused method is a warning, as webpack 5 would not call it. " +
      "This page is generated from `compat/catalogue`.",
    ...Object.keys(MEMBERS).map(ownerSection),
    "## Files and exports",
    "`requireLegacy` finds a file of `webpack/lib` that only moved by its name, and the `Harmony…` files as `ESM…`. " +
      "An export that webpack dropped is served like the file of the same name.",
    `Served from a renamed file: ${code(Object.keys(RENAMED_FILES))}.`,
    `Served by a stand-in with the old contract: ${code(Object.keys(STAND_INS))}.`,
    adviceTable(["Refused", "Port it to"], lost),
  ];
  const prettier = [require.resolve("prettier/bin/prettier.cjs"), "--stdin-filepath", PAGE];
  return execFileSync(process.execPath, prettier, { input: `${page.join("\n\n")}\n`, encoding: "utf8" });
}

if (require.main === module) fs.writeFileSync(PAGE, renderOldApiPage());

module.exports = { renderOldApiPage };
