// Each limit has to be met before the memory is spent, so these builds run in a process with a small heap.
const { execFile } = require("child_process");
const fs = require("fs");
const { promisify } = require("util");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");
const { marker, serve } = require("./support");

const host = useHost("webpack5");
const MB = 1024 * 1024;
const BUILD = `
  const { definePlugin, StaticPageSlice } = require(${JSON.stringify(require.resolve("../.."))});
  const { pages, url } = require("./job.json");
  const large = () => Buffer.alloc(${9 * MB}, "a").toString();
  const slices = {};
  for (let at = 0; at < 30; at++) {
    slices["sync/" + at] = large;
    slices["async/" + at] = () => new Promise((resolve) => setTimeout(() => resolve(large()), at));
  }
  const Pages = definePlugin("Pages", (api) =>
    api.onAssets("add", (assets) => Object.entries(pages).forEach(([name, html]) => assets.write(name, html))));
  const plugins = [new Pages(), new StaticPageSlice({ dir: "parts", url, slices, timeout: 60000 })];
  require(${JSON.stringify(require.resolve("webpack"))})({ mode: "none", plugins }, (_error, stats) =>
    console.log(JSON.stringify(stats.compilation.errors.map(({ message }) => message).sort())));`;

const thirty = (typed) => Array.from({ length: 30 }, (_, at) => typed(at)).join("");

test("slices that are too much for a page end in a message, not in a full heap", async () => {
  const large = Buffer.alloc(9 * MB, "a");
  const { origin, requests } = await serve((_request, response) => response.write(large, () => response.end()));
  const kinds = ["files1", "files2", "files3", "sync", "async", "remote"];
  const pages = Object.fromEntries(kinds.map((kind) => [`${kind}.html`, thirty((at) => marker(`${kind}/${at}`))]));
  Object.assign(pages, {
    "nested.html": marker("nested"),
    "params.html": thirty((at) => marker("params", `p=${at} `)),
    "escapes.html": marker("escapes", `p="${"&".repeat(200)}" `),
    "markers.html": marker("markers"),
    "places.html": marker("places", "p=a "),
  });
  const project = createProject(host, {
    "build.js": BUILD,
    "parts/large.html": large,
    "parts/nested.html": pages["files1.html"],
    "parts/params.html": `{{p}}${large}`,
    "parts/escapes.html": `<script>"${"{{p}}".repeat(99_000)}"</script>`,
    "parts/markers.html": "<!--inject:name=a-->".repeat(500_000),
    "parts/places.html": "{{p}}".repeat(2 * MB),
  });
  for (const kind of kinds.slice(0, 3)) {
    fs.mkdirSync(project.path(`parts/${kind}`));
    for (let at = 0; at < 30; at++)
      fs.linkSync(project.path("parts/large.html"), project.path(`parts/${kind}/${at}.html`));
  }
  project.write("job.json", JSON.stringify({ pages, url: origin }));

  const { stdout } = await promisify(execFile)(process.execPath, ["--max-old-space-size=200", "build.js"], {
    cwd: project.dir,
  });
  const limitOf = (name) => (/^(markers|places)/.test(name) ? "100000" : "50 MB");
  const expected = Object.keys(pages)
    .sort()
    .map((name) => expect.stringMatching(`${name} .* limit of ${limitOf(name)}`));
  expect(JSON.parse(stdout)).toEqual(expected);
  expect(requests.length).toBeLessThan(20);
});
