// webpack 5's own HTML support, which no other host has.
const crypto = require("crypto");
const { decode, encode } = require("iconv-lite");
const { StaticPageSlice } = require("../..");
const { copyPages, marker, page } = require("../slices/support");
const { useHost } = require("../support/hosts");
const { createProject, expectClean } = require("../support/project");

const host = useHost("webpack5");
const SCRIPT = '<script src="./src/index.js"></script>';

async function build(html, text, config) {
  const project = createProject(host, { "index.html": html, "pages/copy.html": html });
  const plugins = [...(config?.plugins ?? []), new StaticPageSlice({ slices: { a: text } })];
  const { warnings } = await project.build({
    mode: "production",
    entry: { index: "./index.html" },
    ...config,
    plugins,
  });
  expect(warnings).toEqual([]);
  return project;
}

test.each([true, false])("an inline script of a slice is in the CSP, with minimize: %s", async (minimize) => {
  const config = { output: { html: { csp: true } }, optimization: { minimize } };
  const project = await build(page(marker("a") + SCRIPT), "<h1>Café</h1><script>start( 1 )</script>", config);
  const html = project.output("index.html");
  const script = /<script>(.*?)<\/script>/.exec(html)[1];
  expect(html).toContain("<h1>Café</h1>");
  expect(script.includes(" ")).toBe(!minimize);
  expect(html).toContain(`'sha256-${crypto.createHash("sha256").update(script).digest("base64")}'`);
});

test("the content hash of a page, and of a copy, follows the slice", async () => {
  const namesWith = async (text) => {
    const plugins = [copyPages(host, { to: "copy.[contenthash].html" })];
    const project = await build(page(marker("a")), text, {
      output: { htmlFilename: "own.[contenthash].html" },
      plugins,
    });
    return project.outputs().filter((name) => name.endsWith(".html"));
  };
  const [one, two] = [await namesWith("one"), await namesWith("two")];
  expect(new Set([...one, ...two]).size).toBe(4);
});

test.each([
  ["gbk", false],
  ["utf8", true],
  ["utf16le", true],
])("a page in %s that declares GBK stays in its encoding", async (charset, addBOM) => {
  const html = page(`你好${marker("a", 'title="标题" ')}${SCRIPT}`, '<meta charset="gbk">');
  // webpack's minimizer warns of a declaration that the byte-order mark contradicts.
  const config = { optimization: { minimize: !addBOM } };
  const project = await build(encode(html, charset, { addBOM }), "页头{{title}}", config);
  const text = decode(project.output("index.html", null), charset, { stripBOM: false });
  expect(text).toContain("你好页头标题");
  expect(text.lastIndexOf("\uFEFF")).toBe(addBOM ? 0 : -1);
});

test("a page follows its slice in watch mode", async () => {
  const project = createProject(host, { "index.html": page(marker("a")), "partials/a.html": "one" });
  const plugins = [new StaticPageSlice({ dir: "partials" })];
  const watcher = await project.watch({ mode: "development", entry: { index: "./index.html" }, plugins });
  for (const text of ["two", "three"]) {
    expectClean(await watcher.after(() => project.write("partials/a.html", text)));
    expect(project.output("index.html")).toContain(text);
  }
});
