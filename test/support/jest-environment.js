// Tests run outside jest's sandbox. Inside it `process` is a copy that hears no warning, `require.cache` and
// `Module._load` are stand-ins, and Rspack cannot be loaded at all.
const { TestEnvironment } = require("jest-environment-node");
require("./deprecations");
require("../../scripts/programs").extendPath();

const JEST_GLOBALS = ["describe", "test", "expect", "beforeAll", "beforeEach", "afterAll", "afterEach"];
const MUST_STAY_LOADED = /[\\/](@rspack|jest[^\\/]*|@jest)[\\/]|\.node$/;

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.loadOutsideSandbox = (file) => {
      this.loadedBefore = new Set(Object.keys(require.cache));
      for (const name of JEST_GLOBALS) globalThis[name] = this.global[name];
      require(file);
    };
  }

  // The next file may be for another webpack, so it must not inherit plugins that have bound themselves to this one.
  async teardown() {
    for (const file of Object.keys(require.cache)) {
      if (this.loadedBefore && !this.loadedBefore.has(file) && !MUST_STAY_LOADED.test(file)) delete require.cache[file];
    }
    module.children.length = 0;
    await super.teardown();
  }
};
