const { createHash } = require("crypto");
const { gzipSync } = require("zlib");
const { PNG } = require("pngjs");
const { withoutHash } = require("../../dist/src/compare/hashes");
const { page, told, useFolders } = require("./folders");

const { compareFiles } = useFolders();

const png = (shade, options) => {
  const image = new PNG({ width: 8, height: 8 });
  image.data.fill(shade);
  return PNG.sync.write(image, options);
};
const json = JSON.stringify;
const LINK = '<link rel="stylesheet" href="/app/main.[hash].css">';
const SCRIPTS = '<script src="/app/vendor.[hash].js"></script><script src="/app/main.[hash].js"></script>';
const CSS = ".card { color: #123456; margin-top: 1px; background: url(logo.[hash].png) } a:hover { color: red }";
const SITE = {
  "index.html": page(SCRIPTS, LINK),
  "about.html": page("<p>About us</p>"),
  "main.[hash].css": CSS,
  "main.[hash].js": 'var later = "extra.[hash].js";',
  "extra.[hash].js": 'console.log("the checkout form");',
  "vendor.[hash].js": "var vendor = 1;",
  "logo.[hash].png": png(10),
  "widget.js": "void 0;",
  "robots.txt": "User-agent: *\nAllow: /",
  "manifest.json": json({ "main.js": "/app/main.[hash].js", "main.css": "/app/main.[hash].css" }),
};
const integrity = (code) => `sha256-${createHash("sha256").update(code).digest("base64")}`;

describe("no difference", () => {
  const now = Date.now();
  test.each([
    ["other hashes", {}, {}],
    [
      "a hash that happens to look like a number",
      { "a-12ab34cd.js": "1", "b.0123ab.css": "" },
      { "a-12ab34cd.js": null, "a-12345678.js": "1", "b.0123ab.css": null, "b.012345.css": "" },
    ],
    ["hashes in base64", { "index-BxK3_a9Z.js": "1" }, { "index-BxK3_a9Z.js": null, "index-Qw7-pL0c.js": "1" }],
    [
      "scripts that were merged",
      {},
      { "vendor.[hash].js": null, "index.html": page('<script src="/app/main.[hash].js"></script>', LINK) },
    ],
    ["relative URLs for absolute ones", {}, { "index.html": SITE["index.html"].replaceAll("/app/", "") }],
    [
      "styles from another minifier",
      {
        "x.css":
          "a::before, B > i { top: 0; color: #ff0000 } @media (min-width: 0.5em) { [a='b'] { margin-left: 0px } }",
      },
      { "x.css": "b>i{inset:0 auto auto;color:red}a:before{top:0;color:red}@media (width>=.5em){[a=b]{margin:0}}" },
    ],
    [
      "generated class names",
      { "x.css": ".Button_root__3xYz1{color:red}.a[data-v-1a2b3c4d]{top:0}" },
      { "x.css": ".Button_root__Qp9-k{color:red}.a[data-v-9f8e7d6c]{top:0}" },
    ],
    [
      "an image that is now inlined",
      {},
      {
        "logo.[hash].png": null,
        "main.[hash].css": CSS.replace("logo.[hash].png", `data:image/png;base64,${png(10).toString("base64")}`),
      },
    ],
    ["an image from another encoder", {}, { "logo.[hash].png": png(10, { deflateLevel: 0 }) }],
    [
      "source maps, licence files and bundle reports",
      { "main.js.map": "{}", "2.js.LICENSE.txt": "MIT", "report.html": "<script>window.chartData = [1]</script>" },
      { "main.js.map": null, "2.js.LICENSE.txt": null, "report.html": "<script>window.chartData = [2]</script>text" },
    ],
    [
      "the time and the hash of the build",
      { "version.json": json({ at: new Date(now - 60_000), commit: "[hash]" }), "v.txt": `built ${now - 60_000}` },
      { "version.json": json({ at: new Date(now), commit: "[hash]" }), "v.txt": `built ${now}` },
    ],
    [
      "a DLL's manifest, and a server's bundle in JSON",
      { "dll.json": json({ content: { a: { id: 1, buildMeta: {} } } }), "ssr.json": json({ a: "module.exports = 1" }) },
      { "dll.json": json({ content: { a: { id: 7, buildMeta: {} } } }), "ssr.json": json({ a: "module.exports = 2" }) },
    ],
    [
      "styles that moved into a script",
      { "widget.js": "list.push([7, 'a{top:0}', ''])", "x.[hash].css": "b { top: 0 }" },
      { "widget.js": "list.push([module.id, 'a{top:0}b{top:0}', ''])", "x.[hash].css": null },
    ],
    ["newer syntax in a page that needed it", { "vendor.[hash].js": "let a;" }, { "main.[hash].js": "let b;" }],
    [
      "a server's template with other chunks",
      { "t.twig": '<p>{{ x }}</p><script src="/app/vendor.[hash].js"></script><script src="widget.js"></script>' },
      { "t.twig": '<p>{{ x }}</p><script defer src="/app/main.[hash].js"></script>' },
    ],
  ])("%s", async (_name, before, after) => {
    expect(told((await compareFiles({ ...SITE, ...before }, after)).differences)).toBe("");
  });
});

describe("a difference", () => {
  const css = (text) => ({ "main.[hash].css": text });
  const withIntegrity = page(`<script src="widget.js" integrity="${integrity("void 0;")}"></script>`);
  test.each(
    [
      ["a page is gone", { "about.html": null }, /^gone: A page is gone. about.html $/],
      ["a file is gone", { "robots.txt": null }, /^gone: .* robots.txt $/],
      [
        "a name without a hash",
        { "widget.js": null, "widget.[hash].js": "void 0" },
        /^renamed.*widget.js → widget.9f8e/,
      ],
      [
        "a dated file is no hashed one",
        { "r-20190101.pdf": null, "r-20200101.pdf": "b" },
        /^gone/,
        { "r-20190101.pdf": "a" },
      ],
      ["an image of the CSS", { "logo.[hash].png": null }, /reference: A style sheet .* logo.9f8e7d6c.png/],
      ["a script that a script names", { "extra.[hash].js": null }, /reference: A script .* extra.9f8e7d6c.js/],
      [
        "a stale hash in a page",
        { "index.html": SITE["index.html"].replaceAll("[hash]", "0a1b2c3d") },
        /A page refers/,
      ],
      ["another public path", { "index.html": SITE["index.html"].replaceAll("/app/", "/") }, /does not lead to it/],
      [
        "auto in a manifest",
        { "manifest.json": SITE["manifest.json"].replaceAll("/app/", "auto/") },
        /A manifest refers/,
      ],
      ["a manifest's key", { "manifest.json": json({ "main.js": "/app/main.[hash].js" }) }, /^manifest.* main.css$/],
      ["a style sheet that is not linked", { "index.html": page(SCRIPTS) }, /^not-loaded.* main.9f8e7d6c.css$/],
      ["a title", { "about.html": SITE["about.html"].replace("Shop", "Webpack App") }, /title: Shop/],
      ["a page's text", { "about.html": page("<p>About them</p>") }, /before: About us \| after: +About them/],
      ["newer syntax", { "main.[hash].js": "var f = a => a;" }, /^syntax.*than ES5.*needs ES2015: var f = a => a/],
      [
        "newer syntax inline",
        { "about.html": page("<p>About us</p><script>a?.b</script>") },
        /about.html needs ES2020/,
      ],
      ["newer syntax beside a modern worker", { "widget.js": "let a" }, /^syntax/, { "sw.js": "importScripts(`a`)" }],
      ["a broken script", { "widget.js": "function (" }, /not valid JavaScript/],
      ["a rule", css(CSS.replace(/a:hover.*/, "")), /^styles: Styles were lost.* a:hover { color: red }$/],
      ["a value", css(CSS.replace("red", "#00f")), /another value.* a:hover { color: red } is now #00f$/],
      ["one of two generated classes", { "x.css": ".c{top:0}" }, /Styles were lost/, { "x.css": ".a{top:0}.b{top:0}" }],
      [
        "every prefix",
        { "x.css": "a{flex:1}" },
        /All vendor/,
        { "x.css": "a{-ms-flex:1;-webkit-flex:1;-moz-flex:1;flex:1}" },
      ],
      ["JavaScript in CSS", css(`${CSS} (self.webpackChunk = []).push([[1], {}])`), /holds JavaScript/],
      [
        "JavaScript in an image",
        { "logo.[hash].png": 'export default "a.png"' },
        /An image or a font holds JavaScript/,
      ],
      ["a new image that is JavaScript", { "[hash].png": 'export default "a.png"' }, /holds JavaScript. 9f8e7d6c.png/],
      ["a module as a URL", css(CSS.replace(/logo.*png/, "[object Module]")), /A style sheet refers.*object Module/],
      [
        "a file that is no longer cached",
        { "sw.js": "importScripts()" },
        /missing offline. sw.js main.9f/,
        { "sw.js": 'importScripts(); add("main.[hash].js")' },
      ],
      ["another image", { "logo.[hash].png": png(200) }, /other content. logo/],
      ["another text file", { "robots.txt": "User-agent: *\nDisallow: /" }, /other content. robots.txt .*Disallow/],
      ["a JSON value", { "d.json": '{"api":"/v2"}' }, /api: "\/v1" is now "\/v2"/, { "d.json": '{"api":"/v1"}' }],
      ["an integrity hash", { "widget.js": "void 1;" }, /integrity/, { "i.html": withIntegrity }],
      ["a stale copy", { "widget.js": "void 1;" }, /compressed copy/, { "widget.js.gz": gzipSync("void 0;") }],
      ["twice the code", { "widget.js": "void 0;\n".repeat(10_000) }, /^size: The code is much larger/],
    ].map(([name, after, expected, before]) => ({ name, after, expected, before })),
  )("$name", async ({ after, expected, before }) => {
    const { verdict, differences } = await compareFiles({ ...SITE, ...before }, after);
    expect(told(differences)).toMatch(expected);
    expect(verdict).toBe("different");
    expect(differences.filter(({ cause, fix }) => !cause || !fix)).toEqual([]);
  });
});

test("a fault that both have is mentioned, and is no difference", async () => {
  const { differences, sharedFaults } = await compareFiles({ ...SITE, "logo.[hash].png": null });
  expect(differences).toEqual([]);
  expect(told(sharedFaults)).toMatch(/in neither folder.* logo.9f8e7d6c.png$/);
});

test("the public path is read from the first folder, unless it is given", async () => {
  expect((await compareFiles(SITE)).publicPath).toBe("/app/");
  const given = await compareFiles(SITE, {}, { publicPath: "/shop" });
  expect(given.publicPath).toBe("/shop/");
  expect(told(given.sharedFaults)).toContain("/app/main.9f8e7d6c.js");
});

test("ignored files are left out", async () => {
  const files = { ...SITE, "docs/a/b.txt": "a" };
  const after = { "robots.txt": null, "docs/a/b.txt": null, "about.html": null };
  const { differences } = await compareFiles(files, after, { ignore: ["robots.*", "docs/**"] });
  expect(differences.flatMap(({ where }) => where)).toEqual(["about.html"]);
});

test("sizes are raw and gzipped, without source maps", async () => {
  const code = "void 0;".repeat(100);
  const { sizes } = await compareFiles({ "a.js": code, "a.js.map": "{}" });
  expect(sizes.after.total).toEqual({ files: 1, bytes: 700, gzipBytes: gzipSync(code).length });
});

test.each([
  "jquery.dataTables.js",
  "Roboto-BoldItalic.woff2",
  "icon-192x192.png",
  "fa-solid-900.woff2",
  "apple-touch-icon-precomposed.png",
  "bootstrap-material3.css",
  "OpenSans-SemiBold.ttf",
  "a11y.js",
  "404.html",
])("%s has no hash", (name) => expect(withoutHash(name)).toBe(name));

describe("stats", () => {
  const stats = (assets, more) =>
    JSON.stringify({ assetsByChunkName: { main: ["main.js"] }, entrypoints: { main: { assets } }, ...more });
  const before = stats(["main.js"], { namedChunkGroups: { Home: { assets: [] } }, time: 1 });
  const after = stats([{ name: "main.js" }], { time: 2 });
  const CHANGES = /main was a list of names, and is now a list of objects \| namedChunkGroups › Home is gone$/;

  test("that a server reads must keep their tables", async () => {
    const { differences } = await compareFiles({ "loadable-stats.json": before }, { "loadable-stats.json": after });
    expect(told(differences)).toMatch(CHANGES);
  });

  test("for an analyser get a note", async () => {
    const { differences, notes } = await compareFiles({ "stats.json": before }, { "stats.json": after });
    expect(differences).toEqual([]);
    expect(told(notes)).toMatch(CHANGES);
  });
});
