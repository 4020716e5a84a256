// A Symfony Encore app: pages of components with style sheets, each page in a chunk of its own, on lodash-es.
const fs = require("fs");
const path = require("path");

const PER_PAGE = 50;
const STYLED_EVERY = 25;
const HELPERS = ["compact", "flatten", "shuffle", "sortBy", "uniq"];

const CONFIG = `const Encore = require("@symfony/webpack-encore");
Encore.setOutputPath("build").setPublicPath("/build").addEntry("app", "./assets/app.js")
  .splitEntryChunks().enableSingleRuntimeChunk().enableVersioning();
module.exports = Encore.getWebpackConfig();
`;

function component(index) {
  const helper = HELPERS[index % HELPERS.length];
  return `import ${helper} from "lodash-es/${helper}";
${index % STYLED_EVERY === 0 ? `import "./c${index}.css";` : ""}
export default function render${index}(into, { title = "Item ${index}", items = [] } = {}) {
  const rows = ${helper}(items).map((item) => \`<li>\${item}</li>\`);
  into.innerHTML += \`<h2 class="c${index}">\${title}</h2>\${rows.join("")}\`;
}
`;
}

function writeApp(dir, modules) {
  const write = (name, text) => fs.writeFileSync(path.join(dir, name), text);
  fs.rmSync(path.join(dir, "assets"), { recursive: true, force: true });
  fs.mkdirSync(path.join(dir, "assets"));
  const pages = Array.from({ length: modules / PER_PAGE }, (_each, page) => {
    const indexes = Array.from({ length: PER_PAGE }, (_blank, at) => page * PER_PAGE + at);
    for (const index of indexes) {
      write(`assets/c${index}.js`, component(index));
      if (index % STYLED_EVERY === 0) write(`assets/c${index}.css`, `.c${index} { margin: ${index}px; }\n`);
    }
    const imports = indexes.map((index) => `import C${index} from "./c${index}";\n`).join("");
    write(`assets/page${page}.js`, `${imports}export default [${indexes.map((index) => `C${index}`)}];\n`);
    return `() => import("./page${page}")`;
  });
  write(
    "assets/app.js",
    `[${pages}][location.hash.slice(1)]().then((page) => page.default.forEach((render) => render(document.body)));\n`,
  );
  write("webpack.config.js", CONFIG);
}

module.exports = { writeApp };
