const { SyncWaterfallHook } = require("tapable");
const { legacy, legacyCompiler } = require("../../..");
const { createProject, expectClean } = require("../../support/project");
const { GRAPH_FILES, old, onCompilation } = require("./support");

module.exports = (host) =>
  describe("old events", () => {
    test("plugin() takes names or a list, and gives a callback where webpack 4 did", async () => {
      const heard = [];
      const note = (event) =>
        function (...args) {
          const callback = typeof args.at(-1) === "function" && args.at(-1);
          heard.push(`${event}${callback ? "(callback)" : ""}`);
          if (callback) setImmediate(callback);
        };
      const plugin = old((compiler) => {
        compiler.plugin(["before-run", "run"], note("start"));
        for (const event of ["make", "emit", "after-emit", "done"]) compiler.plugin(event, note(event));
        compiler.plugin("this-compilation", function (compilation) {
          heard.push(this === compiler);
          for (const event of ["seal", "optimize-tree", "additional-assets"]) compilation.plugin(event, note(event));
        });
      });
      await createProject(host).build({ plugins: [plugin] });
      expect(heard.join(" ")).toBe(
        "start(callback) start(callback) true make(callback) seal optimize-tree(callback) " +
          "additional-assets(callback) emit(callback) after-emit(callback) done",
      );
    });

    test("bare functions and compiler.apply(plugin) work", async () => {
      const heard = [];
      const inner = { apply: (compiler) => compiler.plugin("done", () => heard.push("inner")) };
      function outer() {
        this.apply(inner);
        this.plugin("done", () => heard.push("outer"));
      }
      await createProject(host).build({ plugins: legacy([outer]) });
      expect(heard).toEqual(["inner", "outer"]);
    });

    test("a plugin that an old one adds to the config is treated as old", async () => {
      const heard = [];
      const added = { apply: (compiler) => compiler.plugin("done", () => heard.push("added")) };
      await createProject(host).build({
        plugins: [old(({ options }) => options.optimization.minimizer.push(added))],
        mode: "production",
      });
      expect(heard).toEqual(["added"]);
    });

    test("plugins send each other events of their own", async () => {
      const results = [];
      const listener = old((compiler) => {
        compiler.plugin("greet", (name) => results.push(`hello ${name}`));
        compiler.plugin("double", (value) => value * 2);
        compiler.plugin("slow", (value, callback) => setImmediate(callback, null, value + 1));
        compiler.plugin("work", (callback) => setImmediate(callback));
      });
      const sender = old((compiler) =>
        compiler.plugin("emit", (_compilation, done) => {
          compiler.applyPlugins("greet", "a");
          compiler.apply("greet", "b");
          results.push(compiler.applyPluginsWaterfall("double", 2), compiler.applyPluginsBailResult("double", 3));
          compiler.applyPluginsAsyncWaterfall("slow", 1, (_error, value) => {
            results.push(value);
            compiler.applyPluginsParallel("work", () => compiler.applyPluginsAsync("work", done));
          });
        }),
      );
      await createProject(host).build({ plugins: [sender, listener] });
      expect(results).toEqual(["hello a", "hello b", 4, 6, 2]);
    });

    test("a hook that a plugin adds is heard, even by a listener that came first", async () => {
      let result;
      await createProject(host).build({
        plugins: [
          onCompilation((compilation) => compilation.plugin("my-own-hook", (text) => `${text} early`)),
          onCompilation((compilation) => {
            compilation.hooks.myOwnHook = new SyncWaterfallHook(["text"]);
            compilation.plugin("seal", () => (result = compilation.hooks.myOwnHook.call("sent")));
          }),
        ],
      });
      expect(result).toBe("sent early");
    });

    test("the removed hooks fire in webpack 4's order, with arrays", async () => {
      const hooks = (
        "optimizeDependenciesBasic optimizeDependenciesAdvanced optimizeModulesBasic optimizeModules " +
        "optimizeModulesAdvanced optimizeChunksBasic optimizeChunks optimizeChunksAdvanced optimizeChunkModulesBasic " +
        "optimizeChunkModules optimizeChunkModulesAdvanced optimizeModuleOrder advancedOptimizeModuleOrder " +
        "optimizeChunkOrder additionalChunkAssets optimizeChunkAssets afterOptimizeChunkAssets"
      ).split(" ");
      const heard = new Set();
      const plugin = onCompilation((compilation) => {
        for (const hook of [...hooks, "optimizeAssets", "afterOptimizeAssets"].reverse()) {
          compilation.hooks[hook].tap(
            "Old",
            (list) => void heard.add(Array.isArray(list) ? hook : `${hook}:${typeof list}`),
          );
        }
      });
      await createProject(host).build({ plugins: [plugin] });
      expect([...heard]).toEqual([...hooks, "optimizeAssets:object", "afterOptimizeAssets:object"]);
    });

    test("normalModuleLoader hands a loader a value", async () => {
      const project = createProject(host, { "loader.js": "module.exports = function () { return this.gift; };" });
      await project.build({
        module: { rules: [{ test: /index/, loader: project.path("loader.js") }] },
        plugins: [onCompilation((c) => c.plugin("normal-module-loader", (context) => (context.gift = "given();")))],
      });
      expect(project.output("main.js")).toContain("given();");
    });

    const onFactory = (setUp) => old((compiler) => compiler.plugin("normal-module-factory", setUp));
    const swapped = { ...GRAPH_FILES, "src/b.js": 'module.exports = "B_MARK";' };

    test.each([
      [
        "before-resolve",
        (nmf) =>
          nmf.plugin("before-resolve", (data, callback) =>
            callback(null, { ...data, request: data.request.replace("./a", "./b") }),
          ),
      ],
      [
        "beforeResolve",
        (nmf) =>
          nmf.hooks.beforeResolve.tap("Old", (data) =>
            Object.assign(data, { request: data.request.replace("./a", "./b") }),
          ),
      ],
      [
        "afterResolve",
        (nmf) =>
          nmf.hooks.afterResolve.tapPromise("Old", async (data) => ({
            ...data,
            resource: data.resource.replace("a.js", "b.js"),
          })),
      ],
      [
        "factory",
        (nmf) =>
          nmf.plugin(
            "factory",
            (inner) => (data, callback) => inner({ ...data, request: data.request.replace("./a", "./b") }, callback),
          ),
      ],
      [
        "resolver",
        (nmf) =>
          nmf.plugin(
            "resolver",
            (inner) => (data, callback) =>
              inner(data, (error, found) =>
                callback(error, { ...found, resource: found.resource.replace("a.js", "b.js") }),
              ),
          ),
      ],
    ])("the %s waterfall swaps a module", async (_hook, setUp) => {
      const project = createProject(host, swapped);
      await project.build({ plugins: [onFactory(setUp)] });
      expect(project.output("main.js")).toContain("B_MARK");
    });

    test("null from before-resolve drops the request", async () => {
      const project = createProject(host, GRAPH_FILES);
      const drop = (data, callback) => callback(null, data.request === "./a.js" ? null : data);
      await project.build({ plugins: [onFactory((nmf) => nmf.plugin("before-resolve", drop))] });
      expect(project.output("main.js")).not.toContain('"A"');
    });

    test("the parser's keyed events fire, with locations", async () => {
      const heard = [];
      const project = createProject(host, { "src/index.js": 't("x");\napp.run();\nuse(env.mode.length);' });
      const onParser = (parser) => {
        parser.plugin("call t", (call) => void heard.push(`t(${call.arguments[0].value}) ${call.loc.start.line}`));
        parser.plugin("call app.*", (call) => void heard.push(`${call.callee.property.name} ${call.loc.start.line}`));
        parser.plugin("expression env.*", (member) => void heard.push(member.property.name));
        parser.hooks.call.tap("use", "Old", () => void heard.push("use"));
      };
      await project.build({ plugins: [onFactory((nmf) => nmf.plugin("parser", onParser))] });
      expect(heard).toEqual(["t(x) 1", "run 2", "use", "mode"]);
    });

    const redirect = {
      apply(resolver) {
        resolver.plugin("described-resolve", function (request, callback) {
          if (request.request !== "./a.js") return callback();
          this.doResolve("resolve", { ...request, request: "./b.js" }, "redirected", callback);
        });
      },
    };

    test.each([
      ["compiler.resolvers", { plugins: [old((compiler) => compiler.resolvers.normal.apply(redirect))] }],
      ["resolve.plugins", { resolve: { plugins: [legacy(redirect)] } }],
    ])("a resolver plugin works through %s", async (_how, config) => {
      const project = createProject(host, swapped);
      await project.build(config);
      expect(project.output("main.js")).toContain("B_MARK");
    });

    test.each([
      ["a compiler", {}],
      ["several compilers", [{}, { output: { filename: "second.js" } }]],
    ])("legacyCompiler lets a script listen to %s", async (_what, config) => {
      const heard = [];
      const project = createProject(host);
      const compiler = legacyCompiler(project.compiler(config));
      compiler.plugin("done", (stats) => heard.push(stats.toJson().errors));
      compiler.hooks.done.tap("Script", (stats) => heard.push((stats.stats?.[0] ?? stats).compilation.chunks.length));
      compiler.apply((target) => target.plugin("done", () => heard.push("applied")));
      expectClean(await project.attempt(compiler));
      expect(heard).toEqual([[], 1, "applied"]);
    });
  });
