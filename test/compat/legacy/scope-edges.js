const fs = require("fs");
const path = require("path");
const { legacy, legacyCompiler } = require("../../..");
const { createProject, expectClean } = require("../../support/project");
const { atEmit, GRAPH_FILES, old, unwrapped } = require("./support");

const ROOT = path.join(__dirname, "../../..");

module.exports = (host) =>
  describe("the edges of a scope", () => {
    /** An unwrapped plugin that notes whether it is shown the old API. */
    const witness = (seen) =>
      unwrapped((compiler) => {
        const look = () => void seen.push(typeof compiler.parser);
        look();
        compiler.hooks.compile.tap("Witness", look);
        compiler.hooks.done.tap("Witness", look);
      });
    const NOTHING_OLD = ["undefined", "undefined", "undefined"];

    test("a compiler that is made in another's callback is on its own, and the callback keeps the old API", async () => {
      const project = createProject(host);
      const seen = [];
      const real = project.compiler({});
      const [second, afterwards] = await new Promise((resolve) =>
        legacyCompiler(real).run(() => {
          const compiler = project.compiler({ mode: "development", plugins: [old(() => {}), witness(seen)] });
          resolve([project.attempt(compiler), typeof real.parser]);
        }),
      );
      expectClean(await second);
      expect([seen, afterwards]).toEqual([NOTHING_OLD, "object"]);
    });

    test("so is one without a wrapped plugin, which a handler only starts", async () => {
      const project = createProject(host, GRAPH_FILES);
      const seen = [];
      const looking = unwrapped(({ hooks }) =>
        hooks.emit.tap("Witness", ({ modules }) => void seen.push(typeof [...modules][0].contextDependencies)),
      );
      const other = project.compiler({ plugins: [looking] });
      const starting = old((compiler) => compiler.plugin("after-emit", (_compilation, next) => other.run(next)));
      await project.build({ plugins: [starting] });
      expect(seen).toEqual(["undefined"]);
    });

    test("a rebuild that a plugin asks for does not run as that plugin", async () => {
      const seen = [];
      let rebuild;
      const asked = new Promise((resolve) => (rebuild = resolve));
      const plugin = old(() => asked.then((watching) => watching.invalidate()));
      const watcher = await createProject(host).watch({ plugins: [plugin, witness(seen)] });
      await watcher.after(() => rebuild(watcher.watching));
      expect(new Set(seen)).toEqual(new Set(["undefined"]));
    });

    test("two copies of the package work in one build", async () => {
      const project = createProject(host, GRAPH_FILES);
      fs.cpSync(path.join(ROOT, "dist"), project.path("copy/dist"), { recursive: true });
      fs.symlinkSync(path.join(ROOT, "node_modules"), project.path("copy/node_modules"), "junction");
      const copy = require(project.path("copy/dist/src"));
      const seen = [];
      const countImports = ({ modules }) =>
        seen.push(modules.flatMap(({ dependencies }) => dependencies.filter(({ module }) => module)).length);
      const walker = () =>
        unwrapped((compiler) => compiler.plugin("after-compile", (c, next) => (countImports(c), next())));
      await project.build({ plugins: [atEmit(countImports), copy.legacy(walker()), legacy(copy.legacy(walker()))] });
      expect(seen).toEqual([1, 1, 1]);
    });
  });
