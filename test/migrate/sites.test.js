// What is compared, for the ways in which projects lay out their output.
const path = require("path");
const { filesOf, findSites, outputsOnDisk } = require("../../dist/src/migrate/build/sites");
const { folderWith } = require("./support/folder");

const loads = (...urls) => urls.map((url) => `<script src="${url}"></script>`).join("");

/** `compilers` has each output folder with the names of its assets. */
function sitesOf(files, compilers) {
  const root = path.join(
    folderWith(Object.fromEntries(Object.entries(files).map(([name, text]) => [`app/${name}`, text]))),
    "app",
  );
  const places = { root, packages: [root] };
  const written = Object.keys(files).map((name) => path.join(root, name));
  const summaries = Object.entries(compilers).map(([folder, names]) => ({
    folder: path.join(root, folder),
    assets: names.map((name) => path.join(root, folder, name)),
  }));
  const outputs = outputsOnDisk(summaries, written, places);
  const sites = findSites(outputs, written, places);
  return Object.fromEntries(
    sites.map((site) => [path.relative(root, site.root), [...filesOf(site, outputs, places).keys()].sort()]),
  );
}

test.each([
  [
    "a folder with its pages, and what was copied into it",
    { "dist/index.html": loads("a.js"), "dist/a.js": "", "dist/robots.txt": "", "index.html": loads("dist/a.js") },
    { dist: ["a.js", "index.html"] },
    { dist: ["a.js", "index.html", "robots.txt"] },
  ],
  [
    "a written page beside the sources",
    {
      "index.html": loads("/dist/a.js", "vendor/x.js", "//cdn.example/y.js"),
      "dist/a.js": "",
      "vendor/x.js": "",
      "src/b.js": "",
      "other.html": "",
    },
    { dist: ["a.js"] },
    { "": ["dist/a.js", "index.html", "vendor/x.js"] },
  ],
  [
    "a library's example, and a report that loads nothing",
    { "examples/a.html": loads("../dist/a.js"), "dist/a.js": "", "dist/report.html": "", "coverage/index.html": "" },
    { dist: ["a.js"] },
    { "": ["dist/a.js", "dist/report.html", "examples/a.html"] },
  ],
  [
    "a public folder above the output",
    { "public/index.html": loads("js/a.js?v=1"), "public/js/a.js": "", "public/logo.png": "" },
    { "public/js": ["a.js"] },
    { public: ["index.html", "js/a.js", "logo.png"] },
  ],
  [
    "a page emitted into a server's templates",
    { "../templates/index.html": loads("/assets/a.js"), "../static/a.js": "" },
    { "../static": ["a.js", "../templates/index.html"] },
    { "../static": ["a.js", "index.html"] },
  ],
  [
    "the project's own folder as the output",
    { "index.html": loads("bundle.js"), "bundle.js": "", "src/index.js": "", "package.json": "{}" },
    { ".": ["bundle.js"] },
    { "": ["bundle.js", "index.html"] },
  ],
  [
    "several folders, one inside another",
    { "dist/a.js": "", "dist/admin/b.js": "", "server/c.js": "", "node_modules/.cache/dll/d.js": "" },
    { dist: ["a.js"], "dist/admin": ["b.js"], server: ["c.js"], "node_modules/.cache/dll": ["d.js"] },
    { dist: ["a.js", "admin/b.js"], server: ["c.js"] },
  ],
  [
    "output that the script has moved",
    { "docs/index.html": loads("js/a.js"), "docs/js/a.js": "" },
    { build: ["js/a.js", "index.html"] },
    { docs: ["index.html", "js/a.js"] },
  ],
  [
    "a site that a generator makes from the output",
    { ".tmp/client/a.js": "", "site/_app/a.js": "", "site/about/index.html": loads("/_app/a.js") },
    { ".tmp/client": ["a.js"] },
    { ".tmp/client": ["a.js"], site: ["_app/a.js", "about/index.html"] },
  ],
])("%s", (_title, files, compilers, expected) => {
  expect(sitesOf(files, compilers)).toEqual(expected);
});
