// Writes docs/behaviours.md from the catalogue. A test checks that the page is up to date.
const fs = require("fs");
const path = require("path");
const prettier = require("prettier");
const { BEHAVIOURS } = require("../dist/compat/catalogue/behaviours");
const { CHANGED_OPTIONS } = require("../dist/compat/catalogue/options");
const { BETTER_ON_WEBPACK_4, TOOLCHAIN_VARIABLES } = require("../dist/compat/catalogue/toolchains");

const PAGE = path.join(__dirname, "../docs/behaviours.md");
const link = (id) => `[\`${id}\`](#${id})`;
const table = (headings, rows) =>
  [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

async function renderBehavioursPage() {
  const behaviours = Object.entries(BEHAVIOURS);
  const text = [
    "# Restored behaviours",
    '```jsonc\n// package.json\n"webpackPluginBridge": { "off": ["es5-runtime"] }\n```',
    "Each thing that [`run`](run.md) restores has an id, and can be turned off. Under each id are the lines that do its " +
      "job on plain webpack 5. This page is generated from `compat/catalogue`.",
    table(
      ["Id", "Restores"],
      behaviours.map(([id, { title }]) => [link(id), title]),
    ),
    ...behaviours.flatMap(([id, { detail, replacement }]) => [
      `## ${id}`,
      detail,
      `\`\`\`text\n${replacement}\n\`\`\``,
    ]),
    "## Changed options",
    "Any option of webpack 4 that is not listed here, and is not a rule's or a key of `node`, passes through. " +
      "Where only some values changed, the option has a †.",
    table(
      ["Option", "On webpack 5", "Id", "Instead"],
      CHANGED_OPTIONS.map(({ option, isOld, on5, id, replacement }) => [
        `\`${option}\`${isOld ? " †" : ""}`,
        on5,
        link(id),
        replacement,
      ]),
    ),
    "## Particular tools",
    "These variables are set where the user has not set them:",
    TOOLCHAIN_VARIABLES.map(({ name, value, reason }) => `- \`${name}=${value}\`. ${reason}`).join("\n"),
    "These packages accept webpack 5, and are told that they have webpack 4 all the same:",
    BETTER_ON_WEBPACK_4.map(({ name, versions, reason }) => `- ${name} \`${versions}\`. ${reason}`).join("\n"),
  ].join("\n\n");
  return prettier.format(text, { ...(await prettier.resolveConfig(PAGE)), filepath: PAGE });
}

module.exports = { PAGE, renderBehavioursPage };
if (require.main === module) void renderBehavioursPage().then((page) => fs.writeFileSync(PAGE, page));
