const { createHash } = require("crypto");

module.exports = {
  install: { "react-loadable-ssr-addon": "0.2.0" },
  latest: false,
  uses: "compilation.chunks.map; chunk.getModules; module.reasons with dependency.type and userRequest; chunk.files.slice; marks assets",
  plugin: ({ require }) =>
    new (require("react-loadable-ssr-addon"))({
      filename: "manifest.json",
      integrity: true,
      integrityAlgorithms: ["sha256"],
    }),
  check({ read }, assert) {
    const { entrypoints, origins, assets } = JSON.parse(read("manifest.json"));
    const scriptsOf = (origin) => origins[origin].flatMap((id) => assets[id].js);
    assert.deepEqual(entrypoints, ["main"]);
    assert.deepEqual(Object.keys(origins).sort(), ["./lazy.js", "main"]);
    assert.deepEqual(
      scriptsOf("main").map(({ file }) => file),
      ["main.js"],
    );
    const [lazy] = scriptsOf("./lazy.js");
    assert.equal(lazy.file, "lazy.js");
    assert.equal(lazy.integrity, `sha256-${createHash("sha256").update(read("lazy.js")).digest("base64")}`);
  },
};
