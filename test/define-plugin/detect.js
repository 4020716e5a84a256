const { detectHost } = require("../..");
const { addAtEmit, plugin } = require("../support/plugins");
const { createProject } = require("../support/project");

module.exports = (host) =>
  describe("detectHost", () => {
    test("names the running compiler, whatever else is installed", () => {
      const detected = detectHost(createProject(host).compiler());
      const name = host.id === "rspack" ? "rspack" : "webpack";
      expect(detected).toMatchObject({ name, major: host.major, version: host.version });
      expect(detected.satisfies(`^${host.major}`)).toBe(true);
      expect(detected.satisfies(`>${host.major}`)).toBe(false);
      expect(() => detected.satisfies("five")).toThrow(/version range/);
    });

    test("gives a plugin the same answer, and the raw compiler", () => {
      let api;
      const compiler = createProject(host).compiler({ plugins: [plugin((given) => void (api = given))] });
      expect(api.compiler).toBe(compiler);
      expect(api.host).toBe(detectHost(compiler));
    });

    test("names what it found and what is supported", () => {
      expect(() => detectHost(new Map())).toThrow(/an instance of Map.*webpack 3, 4 and 5 and of Rspack/);
      expect(() => detectHost(undefined)).toThrow(/cannot work with undefined/);
      expect(() => detectHost(createProject(host).compiler([{}, {}]))).toThrow(/MultiCompiler/);
    });

    // The control for every other test: it shows that a deprecation would be seen.
    if (host.major === 4 || host.major === 5) {
      test("the deprecation count sees an old plugin", async () => {
        const old = host.major === 4 ? { apply: (compiler) => compiler.plugin("done", () => {}) } : addAtEmit("a", "a");
        const { deprecations } = await createProject(host).attempt({ plugins: [old] });
        expect(deprecations).toEqual([expect.stringMatching(/Tapable\.plugin|DEP_WEBPACK_COMPILATION_ASSETS/)]);
      });
    }
  });
