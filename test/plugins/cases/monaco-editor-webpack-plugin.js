const vm = require("vm");

// The editor is tens of megabytes, and the plugin needs only these of its files.
const EDITOR = "node_modules/monaco-editor/esm/vs";

module.exports = {
  install: { "monaco-editor-webpack-plugin": "2.0.0" },
  latest: false,
  uses: "adds a rule; a child compiler for each worker, with WebWorkerTemplatePlugin and LimitChunkCountPlugin; its loader writes module.userRequest",
  files: {
    "src/index.js": 'import "monaco-editor/esm/vs/editor/editor.api.js";',
    [`${EDITOR}/editor/editor.api.js`]: "export const editor = {};",
    [`${EDITOR}/editor/editor.worker.js`]: 'import("./part.js").then(({ answer }) => postMessage(answer));',
    [`${EDITOR}/editor/part.js`]: "export const answer = 42;",
    [`${EDITOR}/editor/contrib/find/findController.js`]: 'self.features = ["find"];',
  },
  configure: (config) => (config.output.publicPath = "/static/"),
  plugin: ({ require }) => new (require("monaco-editor-webpack-plugin"))({ languages: [], features: ["find"] }),
  async check({ read, list }, assert) {
    const page = {};
    vm.runInNewContext(read("main.js"), Object.assign(page, { self: page }));
    assert.equal(page.MonacoEnvironment?.getWorkerUrl("", "editorWorkerService"), "/static/editor.worker.js");
    assert.deepEqual([page.features, list()], [["find"], ["editor.worker.js", "main.js"]]);
    assert.equal(await new Promise((postMessage) => vm.runInNewContext(read("editor.worker.js"), { postMessage })), 42);
  },
};
