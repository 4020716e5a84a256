const library = (name, code) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: "1.0.0", license: "MIT" }),
  [`node_modules/${name}/LICENSE`]: `The licence of ${name}`,
  [`node_modules/${name}/index.js`]: code,
});

module.exports = {
  install: { "webpack-license-plugin": "4.1.1" },
  latest: false,
  uses: "chunk.modulesIterable and entryModule; module.buildInfo.fileDependencies; dependency.originModule; an async handler on a sync tap",
  files: {
    "src/index.js": 'import { a } from "inlined";\nconsole.log(a(), require("common"));',
    ...library("inlined", "export const a = () => Date.now();"),
    ...library("common", "module.exports = 1;"),
    ...library("unused", ""),
  },
  plugin: ({ require }) => new (require("webpack-license-plugin"))(),
  check({ read }, assert) {
    const texts = JSON.parse(read("oss-licenses.json")).map(({ licenseText }) => licenseText);
    assert.deepEqual(texts, ["The licence of common", "The licence of inlined"]);
  },
};
