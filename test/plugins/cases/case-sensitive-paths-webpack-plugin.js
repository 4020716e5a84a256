// A disk that ignores case opens Sum.js, but lists only sum.js.
function ignoreCase({ inputFileSystem }) {
  const readdir = inputFileSystem.readdir.bind(inputFileSystem);
  inputFileSystem.readdir = (dir, callback) =>
    readdir(dir, (error, names) =>
      callback(
        error,
        names?.filter((name) => name !== "Sum.js"),
      ),
    );
}

module.exports = {
  install: { "case-sensitive-paths-webpack-plugin": "2.1.2" },
  latest: false,
  uses: "afterResolve as an async waterfall with data.resource; inputFileSystem.readdir",
  files: { "src/index.js": 'require("./lazy.js");\nrequire("./Sum.js");', "src/Sum.js": "" },
  expectErrors: true,
  configure: (config) => config.plugins.push({ apply: ignoreCase }),
  plugin: ({ require }) => new (require("case-sensitive-paths-webpack-plugin"))(),
  check({ stats }, assert) {
    const { errors } = stats.compilation;
    assert.equal(errors.length, 1);
    assert.match(errors[0].message, /Sum\.js` does not match the corresponding path on disk `sum\.js`/);
  },
};
