const fs = require("fs");
const { EndWebpackPlugin } = require("../..");
const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");
const { changed, recorder, throws } = require("./support");

const SAMPLE = fs.readFileSync(require.resolve("./record-v1.json"), "utf8");
/** What the sample was written for. */
const SAMPLE_FILES = { "../index.html": "page", "css/größe.css": "a{}", "edited.txt": "old", "gone.txt": "gone" };
const RECORD = "cache/deployed.json";

/** Makes the output exactly these files. */
const only = (files) =>
  plugin((api) =>
    api.onAssets("add", (assets) => {
      assets.remove("main.js");
      for (const [name, text] of Object.entries(files)) assets.write(name, text);
    }),
  );

module.exports = (host) =>
  describe("record", () => {
    /** A new instance each time, as in a new process. */
    async function deploy(project, files, { config, ...options } = {}) {
      const end = recorder({ record: RECORD, ...options });
      const { fatal, warnings } = await project.attempt({ ...config, plugins: [only(files), end.plugin] });
      const [build] = end.builds;
      return { offer: build && [changed(build), build.removed], fatal, warnings, errors: end.errors };
    }
    const textOf = (project) => fs.readFileSync(project.path(RECORD), "utf8");

    test("carries changed and removed to another process and another checkout", async () => {
      const first = createProject(host);
      expect((await deploy(first, { a: "1", b: "1", c: "1" })).offer).toEqual([["a", "b", "c"], []]);
      expect(fs.readdirSync(first.path("cache"))).toEqual(["deployed.json"]);
      const second = createProject(host, { [RECORD]: textOf(first) });
      expect((await deploy(second, { a: "2", b: "1", d: "1" })).offer).toEqual([["a", "d"], ["c"]]);
      expect((await deploy(second, { a: "2", b: "1", d: "1" })).offer).toEqual([[], []]);
    });

    // The others do not depend on the bundler.
    if (host.id !== "webpack5") return;

    test("version 1 is read, whatever an editor or git has done to its layout", async () => {
      const files = { ...SAMPLE_FILES, "edited.txt": "new" };
      delete files["gone.txt"];
      for (const text of [SAMPLE, `\uFEFF${SAMPLE.replaceAll("\n", "\r\n")}`, JSON.stringify(JSON.parse(SAMPLE))]) {
        expect((await deploy(createProject(host, { [RECORD]: text }), files)).offer).toEqual([
          ["edited.txt"],
          ["gone.txt"],
        ]);
      }
    });

    test("version 1 is written", async () => {
      const project = createProject(host);
      await deploy(project, SAMPLE_FILES);
      expect(textOf(project)).toBe(SAMPLE);
    });

    test("holds no absolute path, even for output far from the project", async () => {
      const project = createProject(host);
      const config = { context: __dirname, entry: project.path("src/index.js") };
      const options = { config, record: project.path(RECORD) };
      await deploy(project, { a: "1", b: "1" }, options);
      expect(textOf(project)).not.toContain(project.dir);
      expect((await deploy(project, { a: "1" }, options)).offer).toEqual([[], ["b"]]);
    });

    test("is replaced in one step, and not at all when nothing has changed", async () => {
      const project = createProject(host, { [RECORD]: SAMPLE });
      fs.linkSync(project.path(RECORD), project.path("old"));
      await deploy(project, SAMPLE_FILES);
      expect(fs.statSync(project.path(RECORD)).nlink).toBe(2);
      await deploy(project, { a: "1" });
      expect([fs.readFileSync(project.path("old"), "utf8") === SAMPLE, textOf(project) === SAMPLE]).toEqual([
        true,
        false,
      ]);
    });

    test("is left alone by a failed deploy, a failed build, a dry run and an instance without done", async () => {
      const project = createProject(host, { [RECORD]: SAMPLE });
      await deploy(project, { a: "1" }, { done: throws("no route") });
      await deploy(project, { a: "1" }, { done: (_stats, { exec }) => void exec("false") });
      await deploy(project, { a: "1" }, { done: () => new Promise(() => {}), timeout: 20 });
      await deploy(project, { a: "1" }, { config: { entry: "./missing.js" } });
      await project.build({ plugins: [new EndWebpackPlugin({ record: RECORD })] });
      const DRY_RUN = Symbol.for("webpack-plugin-bridge.dry-run");
      globalThis[DRY_RUN] = true;
      await deploy(project, { a: "1" }).finally(() => delete globalThis[DRY_RUN]);
      expect(textOf(project)).toBe(SAMPLE);
    });

    test.each([
      ["empty", "", /is damaged.*empty/],
      ["cut short", SAMPLE.slice(0, 300), /is damaged.*not valid JSON/],
      ["null", "null", /not a deploy record/],
      ["another file", '{ "name": "site", "version": 1 }', /not a deploy record/],
      ["without a version", SAMPLE.replace('"version": 1', '"version": "one"'), /no valid version/],
      ["of another shape", SAMPLE.replace('"files"', '"names"'), /list of files is not valid/],
      ["changed in a name", SAMPLE.replace("gone.txt", "precious.txt"), /checksum does not match/],
      ["newer", SAMPLE.replace('"version": 1', '"version": 2'), /newer release: it has version 2.*Update/],
    ])("that is %s stops the deploy, and is kept", async (_what, text, message) => {
      const project = createProject(host, { [RECORD]: text });
      const { offer, fatal, errors } = await deploy(project, { a: "1" });
      expect({ offer, text: textOf(project), failed: errors.length }).toEqual({ text, failed: 1 });
      expect(fatal.message).toMatch(message);
      expect(fatal.message).toMatch(/Nothing was deployed, since the record .*deployed\.json.*delete it/);
    });

    test("that cannot be read or written is an error", async () => {
      const project = createProject(host);
      expect((await deploy(project, {}, { record: "src" })).fatal.message).toMatch(/cannot be read.*path of a file/);
      const { fatal } = await deploy(project, {}, { done: () => project.write("cache", "") });
      expect(fatal.message).toMatch(/The files were deployed, but the record .* could not be written/);
    });

    test("in the output folder is warned of", async () => {
      const { warnings } = await deploy(createProject(host), {}, { record: "dist/record.json" });
      expect(warnings).toEqual([expect.stringContaining("is in the output folder")]);
    });

    test("removes nothing of another output folder", async () => {
      const project = createProject(host, { [RECORD]: SAMPLE });
      const config = { output: { path: project.path("other") } };
      expect((await deploy(project, { "edited.txt": "old" }, { config })).offer).toEqual([["edited.txt"], []]);
    });

    test("removes nothing of a config that is not built this time", async () => {
      const project = createProject(host);
      const build = async (configs) => {
        const end = recorder({ record: RECORD });
        await project.build(
          Object.entries(configs).map(([name, files]) => ({ name, plugins: [only(files), end.plugin] })),
        );
        return [changed(end.builds[0]), end.builds[0].removed];
      };
      await build({ shop: { shop: "1", sale: "1", icon: "1" }, blog: { blog: "1", post: "1", icon: "1" } });
      expect(await build({ shop: { shop: "1" } })).toEqual([[], ["sale"]]);
      expect(await build({ shop: { shop: "1" }, blog: { blog: "1", icon: "1" } })).toEqual([[], ["post"]]);
    });

    test("cannot be shared by two instances of one build", () => {
      const configs = [1, 2].map(() => ({ plugins: [recorder({ record: RECORD }).plugin] }));
      expect(() => createProject(host).compiler(configs)).toThrow(/two instances have the record/);
    });

    test.each([[""], [true]])("refuses %j", (record) => {
      expect(() => new EndWebpackPlugin({ record })).toThrow(/"record" must be the path of a file/);
    });
  });
