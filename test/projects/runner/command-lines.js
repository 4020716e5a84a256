// webpack-cli 3's flags, on the files in own-config/flags. webpack 4 shows that each check asks for the right thing.
const assert = require("assert");
const fs = require("fs");
const path = require("path");
const { deprecationsIn, run, start, until } = require("./process");

/** `line` is split at its spaces. Without a --config of its own it gets an empty one. */
function commandLine(title, check) {
  const observe = (side) => {
    const webpack = async (line, expectedCode = 0) => {
      const config = line.includes("--config ") ? [] : ["--config", "flags/empty.config.js"];
      const result = await run(side, ["webpack", ...config, ...line.trim().split(/\s+/)]);
      side.log(result.output);
      assert.strictEqual(result.code, expectedCode, `webpack ${line} ended with ${result.code}:\n${result.output}`);
      if (side.major === 5) assert.deepStrictEqual(deprecationsIn(result.output), []);
      return result;
    };
    const at = (name) => path.join(side.dir, name);
    const read = (name) => fs.readFileSync(at(name), "utf8");
    return check({ webpack, at, read, list: (name) => fs.readdirSync(at(name)).sort() });
  };
  return { title, standsAlone: true, observe };
}

const SOURCES = `--context flags --entry app=./main.js --define DEFINED=42 --provide Unused=./one.js
  --resolve-alias nickname=./aliased --resolve-extensions .js,.web.js --resolve-loader-alias mark=./mark-loader.js
  --module-bind-pre txt=mark --module-bind txt=mark --module-bind-post txt=./text-loader.js`;

exports.COMMAND_LINES = [
  commandLine("flags", async ({ webpack, at, read, list }) => {
    await webpack(`-p ${SOURCES} --debug --target node --plugin ./flags/sign-plugin.js?by=me --prefetch ./one.js
      --output-path out --output-filename [name].js --output-chunk-filename part.[id].js --output-library Lib
      --output-library-target commonjs2 --devtool sourcemap --output-source-map-filename [file].json
      --optimize-max-chunks 2 --records-path records.json --bail --cache --profile --progress`);
    const names = list("out").map((name) => name.replace(/\d/, "N"));
    assert.deepStrictEqual(names, ["app.js", "app.js.json", "part.N.js", "part.N.js.json", "signed.txt"]);
    const { values, later } = require(at("out/app.js"));
    assert.deepStrictEqual(values, [42, "aliased", "note++ true true", "production", false]);
    assert.deepStrictEqual(await later(), ["one", "two"]);
    assert.strictEqual(read("out/signed.txt"), "me");
    assert.ok(JSON.parse(read("records.json")).modules);

    await webpack(`-d ${SOURCES} -o dev/bundle.js --hot --output-public-path /static/ --output-jsonp-function loadIt
      --output-pathinfo --optimize-min-chunk-size 100000 --records-input-path none.json --records-output-path out.json`);
    for (const text of ["eval(", "sourceMappingURL=data:", '"/static/"', "webpackHotUpdate", '\\"development\\"'])
      assert.ok(read("dev/bundle.js").includes(text), text);
    assert.ok(JSON.parse(read("out.json")).hash);
  }),

  commandLine("configs", async ({ webpack, list }) => {
    const several = "--config flags/several.config.js --config-register flags/register.js --mode none";
    await webpack(`${several} --env.flavour=mint`);
    await webpack(`${several} --env.flavour=lime --config-name second`);
    assert.deepStrictEqual(
      list("dist"),
      ["first-mint", "second-lime", "second-mint"].map((name) => `${name}-none-true.js`),
    );

    const invalid = await webpack("--config flags/invalid.config.js", 1);
    assert.match(invalid.output, /unknown property 'fileName'/);
    assert.doesNotMatch(invalid.output, /^\s+at /m);
    assert.match(
      (await webpack("./flags/broken.js --display-error-details", 2)).output,
      /Can't resolve[^]*doesn't exist/,
    );
  }),

  commandLine("stats", async ({ webpack }) => {
    const printed = async (flags) => (await webpack(`./flags/small.js --mode development ${flags}`)).stdout;
    const json = JSON.parse(await printed("--json --sort-modules-by !name"));
    assert.deepStrictEqual([json.assetsByChunkName, json.entrypoints.main.assets], [{ main: "main.js" }, ["main.js"]]);
    assert.deepStrictEqual(
      json.modules.map(({ name }) => name),
      ["./flags/small.js", "./flags/one.js"],
    );

    const detailed =
      await printed(`--display-modules --display-chunks --display-entrypoints --display-reasons --display-depth
      --display-used-exports --display-provided-exports --display-optimization-bailout --display-origins --display-cached
      --display-cached-assets --sort-assets-by size --sort-chunks-by size --build-delimiter ==== --info-verbosity verbose`);
    for (const text of ["Entrypoint main", "chunk ", "harmony import", "[depth 1]", "[exports: default]", "===="])
      assert.ok(detailed.includes(text), `${text} is not in ${detailed}`);
    assert.doesNotMatch(await printed("--hide-modules"), /one\.js/);
    assert.doesNotMatch(await printed("--display-max-modules 0"), /one\.js/);
    assert.match(await printed("--display-exclude one.js"), /^(?![^]*one\.js)[^]*small\.js/);
    assert.strictEqual(await printed("--display errors-only"), "");
    assert.doesNotMatch((await webpack("--config flags/quiet.config.js")).stdout, /WARNING|\[emitted\]/);
  }),
];

exports.watches = {
  title: "watch",
  standsAlone: true,
  async observe(side) {
    const flags = "--config flags/empty.config.js ./flags/small.js --mode development --watch".split(" ");
    const watcher = start(side, ["webpack", ...flags]);
    const write = (code) => fs.writeFileSync(path.join(side.dir, "flags/one.js"), code);
    const bundle = path.join(side.dir, "dist/main.js");
    const bundles = (text) =>
      until(watcher, `${text} is bundled`, () => fs.existsSync(bundle) && fs.readFileSync(bundle).includes(text));
    try {
      await bundles("one.js");
      write("export default ;");
      await until(watcher, "the error is printed", () => /Unexpected token/.test(watcher.output));
      write('export default "repaired";');
      await bundles("repaired");
      if (side.major === 5) assert.deepStrictEqual(deprecationsIn(watcher.output), []);
    } finally {
      await watcher.stop();
    }
  },
};
