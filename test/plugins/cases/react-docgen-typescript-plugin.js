const vm = require("vm");

module.exports = {
  install: { "react-docgen-typescript-plugin": "0.6.0", typescript: "3.5.3" },
  latest: false,
  uses: "compilation.modules.forEach at seal; module.built; appends to module._source._value",
  files: {
    "src/index.js": 'import { Button } from "./button.tsx";\nreport(Button);',
    "src/button.tsx": "/** A plain button. */\nexport const Button = (props: { label: string }) => null;",
    "strip-types.js": 'module.exports = (source) => source.replace(": { label: string }", "");',
  },
  configure(config, { dir }) {
    config.module.rules.push({ test: /\.tsx$/, loader: `${dir}/strip-types.js` });
    config.mode = "development";
  },
  plugin: ({ require }) =>
    new (require("react-docgen-typescript-plugin").default)({ compilerOptions: { noLib: true, types: [] } }),
  check({ read }, assert) {
    let docs;
    vm.runInNewContext(read("main.js"), { report: (component) => (docs = component.__docgenInfo) });
    assert.deepEqual([docs?.description, docs?.props.label.type.name], ["A plain button.", "string"]);
  },
};
