// Writes an app of small ES modules: lazily loaded routes, each a binary tree of imports.
const fs = require("fs");
const path = require("path");

const MODULES_PER_ROUTE = 100;

function moduleSource(route, index) {
  const children = [2 * index + 1, 2 * index + 2].filter((child) => child < MODULES_PER_ROUTE);
  const imports = children.map((child) => `import { render as part${child} } from "./${child}.js";\n`);
  const parts = children.map((child) => `part${child}(depth + 1)`);
  return (
    `${imports.join("")}export const label = "route ${route}, part ${index}";\n` +
    `export function render(depth) {\n  return [label, depth, ${parts.join(", ")}].join(" ");\n}\n`
  );
}

/** `modules` does not count the entry. */
function writeApp(dir, modules) {
  const routes = Array.from({ length: modules / MODULES_PER_ROUTE }, (_, route) => route);
  for (const route of routes) {
    fs.mkdirSync(path.join(dir, `src/${route}`), { recursive: true });
    for (let index = 0; index < MODULES_PER_ROUTE; index++) {
      fs.writeFileSync(path.join(dir, `src/${route}/${index}.js`), moduleSource(route, index));
    }
  }
  const loaders = routes.map((route) => `  () => import("./${route}/0.js"),\n`);
  fs.writeFileSync(path.join(dir, "src/index.js"), `window.routes = [\n${loaders.join("")}];\n`);
}

module.exports = { writeApp };
