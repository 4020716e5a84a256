const fs = require("fs");
const vm = require("vm");
const { requireLegacy } = require("../../..");
const { createProject } = require("../../support/project");
const { atEmit, GRAPH_FILES, old, onCompilation } = require("./support");

module.exports = (host) =>
  describe("old contracts", () => {
    test('the parser calls the hooks for an "imported var"', async () => {
      const project = createProject(host, {
        "src/index.js": `import { tr, Job, table } from "./lib.js"; import * as all from "./lib.js";
          tr("a"); new Job(); use(table, table.row, all.tr); table.get(tr("b")); all.tr("c"); (function (tr) { tr("own"); })();`,
        "src/lib.js": "export const tr = String, table = new Map(); export class Job {}",
      });
      const seen = { call: [], new: [], expression: [], member: [] };
      const listen = (parser) => {
        const sourceOf = (name) => parser.state.harmonySpecifier.get(name).source;
        parser.plugin("call imported var", ({ callee, arguments: [first] }) => {
          seen.call.push(`${callee.name} ${first.value} ${sourceOf(callee.name)}`);
        });
        parser.plugin("call imported var.tr", ({ arguments: [first] }) => void seen.member.push(first.value));
        parser.hooks.new.for("imported var").tap("Old", ({ callee }) => void seen.new.push(callee.name));
        parser.hooks.expression.tap("imported var", "Old", ({ name }) => void seen.expression.push(name));
      };
      await project.build({
        plugins: [
          onCompilation((_compilation, { normalModuleFactory }) => normalModuleFactory.plugin("parser", listen)),
        ],
      });
      expect(seen).toEqual({
        call: ["tr a ./lib.js", "tr b ./lib.js"],
        new: ["Job"],
        expression: ["Job", "table", "table", "table"],
        member: ["c"],
      });
    });

    test("a ConcatSource's children can be read and changed, in a template and in an asset", async () => {
      const project = createProject(host, GRAPH_FILES);
      const inTemplate = onCompilation(({ chunkTemplate }) =>
        chunkTemplate.plugin("render", (source) => {
          const hasBoth = new Set(source.children.map((child) => typeof child)).size === 2;
          source.children.unshift(`/* ${hasBoth} */`);
          return source;
        }),
      );
      const inAsset = onCompilation((compilation) =>
        compilation.plugin("additional-assets", (next) => {
          compilation.assets["main.js"]._source.children.push("/* end */");
          next();
        }),
      );
      await project.build({ plugins: [inTemplate, inAsset] });
      expect(project.output("lazy.js")).toContain("/* true */");
      expect(project.output("main.js")).toMatch(/\/\* end \*\/$/);
    });

    test("getPath fills in whatever it is given", async () => {
      let path;
      const data = { contentHash: "0123456789", basename: "a.css" };
      const plugin = atEmit((compilation) => (path = compilation.getPath("[contentHash:4]-[filebase][query]", data)));
      await createProject(host).build({ plugins: [plugin] });
      expect(path).toBe("0123-a.css");
    });

    test("a child compiler's script has its entry's exports as its value", async () => {
      const project = createProject(host, { "src/text.js": 'export default "text";' });
      const { SingleEntryPlugin } = requireLegacy("webpack", require);
      let value;
      const plugin = old((compiler) =>
        compiler.plugin("make", (compilation, next) => {
          const child = compilation.createChildCompiler("child", { filename: "child.js" });
          new SingleEntryPlugin(project.dir, "./src/text.js").apply(child);
          child.compile((error, { assets }) => {
            value = vm.runInNewContext(assets["child.js"].source()).default;
            next(error);
          });
        }),
      );
      await project.build({ plugins: [plugin] });
      expect(value).toBe("text");
    });

    test("the file systems have their old shapes", async () => {
      const project = createProject(host);
      const seen = [];
      const plugin = old((compiler) => {
        const { inputFileSystem: input, outputFileSystem: output } = compiler;
        const file = project.path("src/index.js");
        seen.push(output.constructor.name, input._statSync(file).isFile(), String(input._readFileSync(file)));
        const { _readFile: readFile } = input;
        input._readFile = (path, done) => (path === file ? done(null, Buffer.from("madeUp();")) : readFile(path, done));
      });
      await project.build({ plugins: [plugin] });
      expect(seen).toEqual(["NodeOutputFileSystem", true, 'console.log("hello");\n']);
      expect(project.output("main.js")).toContain("madeUp();");
    });

    test("an output file system needs only what webpack 4 called", async () => {
      const written = [];
      const plugin = old((compiler) => {
        compiler.outputFileSystem = {
          join: require("path").join,
          mkdirp: (_path, done) => done(),
          writeFile: (path, _content, done) => done(void written.push(path)),
        };
      });
      const project = createProject(host);
      await project.build({ plugins: [plugin] });
      expect([written, fs.existsSync(project.path("dist"))]).toEqual([[project.path("dist/main.js")], false]);
    });

    test("the resolver's module step gets a package's name, and its file step follows links", async () => {
      const project = createProject(host, { "src/index.js": 'require("elsewhere");', "store/index.js": "" });
      fs.symlinkSync(project.path("store"), project.path("link"), "junction");
      const plugin = old((resolver) => {
        const skip = (_request, _context, next) => next();
        resolver
          .getHook("file")
          .intercept({ register: (tap) => (tap.name === "SymlinkPlugin" ? { ...tap, fn: skip } : tap) });
        resolver.getHook("before-module").tapAsync("Old", (request, context, next) => {
          if (request.request !== "elsewhere" || request.path !== project.path("src")) return next();
          resolver.doResolve(
            resolver.getHook("resolve"),
            { ...request, request: project.path("link") },
            null,
            context,
            next,
          );
        });
      });
      const { stats } = await project.build({ resolve: { plugins: [plugin] } });
      expect([...stats.compilation.modules].map(({ resource }) => resource)).toContain(project.path("link/index.js"));
    });

    test("a progress handler gets each count, and then the module, as an argument", async () => {
      const calls = [];
      const { ProgressPlugin } = requireLegacy("webpack", require);
      await createProject(host).build({ plugins: [new ProgressPlugin((_fraction, ...rest) => calls.push(rest))] });
      expect(calls).toContainEqual([
        "building",
        expect.stringMatching(/^\d+\/\d+ modules$/),
        "1 active",
        expect.stringContaining("index.js"),
      ]);
    });

    test("a start time that is moved forward hides a file written for the first build", async () => {
      const project = createProject(host);
      const compiler = project.compiler({
        plugins: [
          old((own) => {
            const { watch } = own;
            own.watch = function (...args) {
              const watching = watch.apply(this, args);
              watching.startTime += 60_000;
              return watching;
            };
          }),
        ],
      });
      let isWritten = false;
      compiler.hooks.beforeCompile.tap(
        "Test",
        () => void (isWritten ||= !project.write("src/index.js", "generated();")),
      );
      const watcher = await project.watch(compiler);
      await watcher.settle();
      expect(watcher.builds).toHaveLength(1);
    });

    const noting = (seen, watch) =>
      function (files, folders, missing, startTime, options, callback, onChange) {
        const note = (error, changed, ...rest) => {
          seen.push([[files, folders, missing].every(Array.isArray), changed, typeof rest[2].get(changed[0])]);
          callback(error, changed, ...rest);
        };
        const watcher = watch.call(this, files, folders, missing, startTime, options, note, onChange);
        const { close, pause, getFileTimestamps, getContextTimestamps } = watcher;
        return { close, pause, getFileTimestamps, getContextTimestamps };
      };

    test.each([
      ["patched", ({ watchFileSystem: own }, seen) => (own.watch = noting(seen, own.watch))],
      [
        "wrapped",
        (compiler, seen) => {
          const inner = compiler.watchFileSystem;
          compiler.watchFileSystem = { watch: noting(seen, (...args) => inner.watch(...args)) };
        },
      ],
      [
        "extended",
        (compiler, seen) => {
          class Own extends requireLegacy("webpack/lib/node/NodeWatchFileSystem", require) {
            watch(...args) {
              return noting(seen, super.watch).apply(this, args);
            }
          }
          compiler.watchFileSystem = new Own(compiler.inputFileSystem);
        },
      ],
    ])("a watch file system that is %s has the old signature", async (_how, install) => {
      const project = createProject(host);
      const seen = [];
      const watcher = await project.watch({ cache: true, plugins: [old((compiler) => install(compiler, seen))] });
      await watcher.after(() => project.write("src/index.js", "changed();"));
      expect(seen[0]).toEqual([true, [project.path("src/index.js")], "number"]);
      const { fatal, deprecations } = await watcher.after(() => watcher.watching.invalidate());
      expect([fatal, deprecations, project.output("main.js").includes("changed();")]).toEqual([undefined, [], true]);
    });
  });
