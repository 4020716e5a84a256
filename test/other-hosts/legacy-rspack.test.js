const { asset, atEmit, GRAPH_FILES, nameOf, old, onCompilation } = require("../compat/legacy/support");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");

const host = useHost("rspack");

test("old events, assets and options work", async () => {
  const project = createProject(host);
  const seen = [];
  await project.build({
    plugins: [
      old((compiler) => seen.push(compiler.options.entry.main, compiler.options.output.chunkFilename)),
      onCompilation((compilation) =>
        compilation.plugin("optimize-chunk-assets", (chunks, callback) => {
          compilation.assets[chunks[0].files[0]] = asset("replaced();");
          callback();
        }),
      ),
      atEmit(({ assets }) => (assets["added.txt"] = asset("added"))),
      old((compiler) =>
        compiler.plugin("done", (stats) =>
          seen.push(stats.toJson().assetsByChunkName, stats.compilation.assets["main.js"].existsAt),
        ),
      ),
    ],
  });
  expect([project.output("main.js"), project.output("added.txt")]).toEqual(["replaced();", "added"]);
  expect(seen).toEqual(["./src/index.js", "[name].js", { main: "main.js" }, project.path("dist/main.js")]);
});

if (host.satisfies(">=1.4")) {
  test("the graph can be read", async () => {
    let seen;
    const read = ({ chunks, modules, fileDependencies }) => {
      const main = chunks.find(({ name }) => name === "main");
      const a = modules.find((module) => nameOf(module) === "a.js");
      seen = [
        main.files.concat(),
        main.mapModules(nameOf).sort(),
        nameOf(main.entryModule),
        nameOf(a.issuer),
        a.id !== null,
      ];
      seen.push(fileDependencies.includes(a.resource));
    };
    await createProject(host, GRAPH_FILES).build({ plugins: [atEmit(read)] });
    expect(seen).toEqual([["main.js"], ["a.js", "index.js"], "index.js", "index.js", true, true]);
  });
} else {
  test("an issuer is given or refused, with the release that has it", async () => {
    const { fatal } = await createProject(host).attempt({ plugins: [atEmit(({ modules }) => modules[0].issuer)] });
    const refusal = expect.stringMatching(/it uses module.issuer.* Update to Rspack 1.3/s);
    expect(fatal?.message).toEqual(host.satisfies("<1.3") ? refusal : undefined);
  });
}

test("old HTML events reach its own HTML plugin", async () => {
  const project = createProject(host);
  const edit = (data) => void (data.html += "<!-- edited -->");
  await project.build({
    plugins: [
      new host.webpack.HtmlRspackPlugin(),
      onCompilation((compilation) => compilation.plugin("html-webpack-plugin-after-html-processing", edit)),
    ],
  });
  expect(project.output("index.html")).toMatch(/<!-- edited -->$/);
});

test.each([
  ["compilation.hooks.optimizeChunks", onCompilation((compilation) => compilation.plugin("optimize-chunks", () => {}))],
  ["mainTemplate.hooks.localVars", onCompilation(({ mainTemplate }) => mainTemplate.plugin("local-vars", () => ""))],
  [
    "normalModuleFactory.hooks.parser",
    old((c) => c.plugin("normal-module-factory", (nmf) => nmf.plugin("parser", () => {}))),
  ],
  ["compiler.resolvers", onCompilation(({ compiler }) => compiler.resolvers.normal.plugin("resolve", () => {}))],
  ["a write to chunk.files", atEmit(({ chunks }) => chunks[0].files.push("x.js"))],
  ["chunk.addModule", atEmit(({ chunks, modules }) => chunks[0].addModule(modules[0]))],
  ["a write to module.id", atEmit(({ modules }) => (modules[0].id = "x"))],
])("%s is refused by name", async (api, plugin) => {
  const { fatal } = await createProject(host)
    .attempt({ plugins: [plugin] })
    .catch((error) => ({ fatal: error }));
  expect(fatal?.message).toContain(`OldPlugin: it uses ${api}, which legacy() cannot restore on Rspack`);
});
