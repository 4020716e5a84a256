const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");

const at = (stage, handler) => plugin((api) => api.onAssets(stage, handler));
const BYTES = Buffer.from([0, 255, 254, 128, 10]);

function originalPlaceOf(word, code, map) {
  const lines = code.slice(0, code.indexOf(word)).split("\n");
  const place = originalPositionFor(new TraceMap(map), { line: lines.length, column: lines.at(-1).length });
  return `${place.source?.split("/").pop()}:${place.line}`;
}

module.exports = (host) =>
  describe("assets", () => {
    test("adds, lists and reads text and bytes, with sizes in bytes", async () => {
      const project = createProject(host);
      let seen;
      await project.build({
        plugins: [
          at("add", (assets) => {
            assets.write("text/é.txt", "héllo");
            assets.write("raw.bin", BYTES);
          }),
          at("report", (assets) => {
            seen = [
              assets.names().sort(),
              assets.size("text/é.txt"),
              assets.read("raw.bin"),
              assets.has("constructor"),
            ];
          }),
        ],
      });
      expect(seen).toEqual([["main.js", "raw.bin", "text/é.txt"], 6, BYTES, false]);
      expect(project.output("text/é.txt")).toBe("héllo");
      expect(project.output("raw.bin", null)).toEqual(BYTES);
    });

    test("writes content in parts, which may split a character, and can be edited", async () => {
      const project = createProject(host);
      const bytes = Buffer.from("héllo");
      let size;
      const write = (assets) => {
        assets.write("raw.bin", [BYTES.subarray(0, 2), new Uint8Array(BYTES.subarray(2))]);
        assets.write("text.txt", [bytes.subarray(0, 2), bytes.subarray(2)]);
        assets.append("text.txt", "!");
        size = assets.size("raw.bin");
      };
      await project.build({ mode: "production", plugins: [at("add", write)] });
      expect([size, project.output("raw.bin", null), project.output("text.txt")]).toEqual([5, BYTES, "héllo!"]);
    });

    test.each(["add", "transform", "derive", "report"])("replaces an asset in %s", async (stage) => {
      const project = createProject(host);
      await project.build({ plugins: [at(stage, async (assets) => assets.write("main.js", "replaced();"))] });
      expect(project.output("main.js")).toBe("replaced();");
    });

    test("renames and removes, and keeps the chunks' file lists true", async () => {
      const project = createProject(host, { "src/other.js": "console.log(2);" });
      let files;
      const { stats } = await project.build({
        entry: { main: "./src/index.js", other: "./src/other.js" },
        plugins: [
          at("transform", (assets) => {
            assets.rename("main.js", "js/app.js");
            assets.remove("other.js");
          }),
          at("report", (_assets, build) => (files = build.chunks().flatMap((chunk) => chunk.files))),
        ],
      });
      expect(project.outputs()).toEqual(["js/app.js"]);
      expect(files).toEqual(["js/app.js"]);
      expect(stats.toJson({ chunks: true }).chunks.flatMap((chunk) => chunk.files)).toEqual(["js/app.js"]);
    });

    test("refuses to rename over another asset, and suggests the nearest name", async () => {
      const { errors } = await createProject(host).attempt({
        plugins: [
          at("add", (assets) => assets.write("a.txt", "a")),
          at("derive", (assets) => assets.rename("a.txt", "main.js")),
          at("derive", (assets) => assets.text("mian.js")),
          at("derive", (assets) => assets.write("b.txt", 5)),
        ],
      });
      expect(errors).toEqual([
        expect.stringMatching(/Cannot rename "a.txt" to "main.js", which exists/),
        expect.stringMatching(/no asset named "mian.js". Did you mean "main.js"/),
        expect.stringMatching(/"b.txt".*but got 5/),
      ]);
    });

    test("a text edit counts in characters, also in an asset that was written as bytes", async () => {
      const project = createProject(host);
      const edit = (assets) => {
        assets.write("a.txt", Buffer.from("déjà vu, café"));
        assets.replace("a.txt", "vu", "lu");
        assets.append("a.txt", "!");
      };
      await project.build({ plugins: [at("add", edit)] });
      expect(project.output("a.txt")).toBe("déjà lu, café!");
    });

    test("a text edit never corrupts bytes that are not UTF-8", async () => {
      const project = createProject(host);
      const edit = (assets) => {
        assets.write("raw.bin", BYTES);
        assets.replace("raw.bin", "absent", "text");
        assets.prepend("raw.bin", "<");
        assets.append("raw.bin", ">");
        expect(() => assets.replace("raw.bin", "\n", "text")).toThrow(
          /"raw.bin" is not UTF-8 text.*read\(\) and write/,
        );
      };
      await project.build({ plugins: [at("add", edit)] });
      expect(project.output("raw.bin", "latin1")).toBe(`<${BYTES.toString("latin1")}>`);
    });

    describe.each(["transform", "derive"])("text edits in %s", (stage) => {
      const files = { "src/index.js": 'console.log("first OLD");\n\nconsole.log("needle");\n' };
      const edit = at(stage, (assets) => {
        if (!assets.names().includes("main.js")) return;
        assets.prepend("main.js", "/* one */\n/* two */\n");
        assets.replace("main.js", "OLD", '$&");\n\n\n("');
        assets.append("main.js", "\nlast();");
      });

      test("keep a source map file true", async () => {
        const project = createProject(host, files);
        await project.build({ devtool: "source-map", plugins: [edit] });
        const code = project.output("main.js");
        expect(code).toMatch(/^\/\* one \*\/[^]*first \$&[^]*last\(\);\n\/\/# sourceMappingURL=main.js.map$/);
        expect(originalPlaceOf('console.log("needle', code, project.output("main.js.map"))).toBe("index.js:3");
      });

      test("keep an inline source map true", async () => {
        const project = createProject(host, files);
        await project.build({ devtool: "inline-source-map", plugins: [edit] });
        const code = project.output("main.js");
        const map = Buffer.from(code.split("base64,").pop(), "base64").toString();
        expect(originalPlaceOf('console.log("needle', code, map)).toBe("index.js:3");
      });
    });

    test("text is prepended after a byte-order mark", async () => {
      const project = createProject(host);
      const edit = (assets) => {
        assets.write("a.css", Buffer.from("\uFEFFa{}"));
        assets.prepend("a.css", "/* é */");
      };
      await project.build({ plugins: [at("add", edit)] });
      expect(project.output("a.css")).toBe("\uFEFF/* é */a{}");
    });

    test.each([
      ["transform", (names) => names],
      ["derive", (names) => names],
      ["derive", (names) => names.reverse()],
    ])("moving every asset in %s moves a source map once (%#)", async (stage, arrange) => {
      const project = createProject(host);
      const move = (assets) => arrange(assets.names()).forEach((name) => assets.rename(name, `v1/${name}`));
      await project.build({ devtool: "source-map", plugins: [at(stage, move)] });
      expect(project.outputs()).toEqual(["v1/main.js", "v1/main.js.map"]);
      expect(project.output("v1/main.js")).toMatch(/sourceMappingURL=main.js.map$/);
    });

    test("a script points at its source map when that alone is renamed", async () => {
      const project = createProject(host);
      const move = at("derive", (assets) => assets.rename("main.js.map", "maps/a.map"));
      await project.build({ devtool: "source-map", plugins: [move] });
      expect(project.outputs()).toEqual(["main.js", "maps/a.map"]);
      expect(project.output("main.js")).toMatch(/sourceMappingURL=maps\/a.map$/);
    });

    test("a renamed script takes its source map along", async () => {
      const project = createProject(host);
      await project.build({ devtool: "source-map", plugins: [at("derive", (a) => a.rename("main.js", "js/app.js"))] });
      expect(project.outputs()).toEqual(["js/app.js", "js/app.js.map"]);
      expect(project.output("js/app.js")).toMatch(/sourceMappingURL=app.js.map$/);
    });
  });
