const fs = require("fs");
const path = require("path");
const { OLD_EXPORT_PATHS } = require("../../dist/src/doctor/advice/catalogue");
const { KEPT_FILES, WARNED_EXPORTS } = require("../../dist/compat/catalogue/kept-files");
const { adviseOnOptions } = require("../../dist/src/doctor/advice/options");
const { envFrom } = require("../../dist/src/doctor/config/env");

const libOf = (name) => path.join(path.dirname(require.resolve(`${name}/package.json`)), "lib");

test("the kept files are those that both webpacks have", () => {
  const shared = fs
    .readdirSync(libOf("webpack4"), { recursive: true })
    .filter((file) => file.endsWith(".js") && fs.existsSync(path.join(libOf("webpack"), file)));
  expect([...KEPT_FILES].sort()).toEqual(shared.map((file) => file.slice(0, -3).replaceAll(path.sep, "/")).sort());
});

test("the warned exports are the old ones that webpack 5 still has", () => {
  const webpack = require("webpack");
  const kept = OLD_EXPORT_PATHS.filter((each) => {
    const [name, namespace] = each.split("/").reverse();
    return name in (namespace ? webpack[namespace] : webpack);
  });
  expect(kept).toEqual(WARNED_EXPORTS);
});

test.each([
  { output: { futureEmitAssets: true } },
  { output: { hotUpdateFunction: "update" } },
  { optimization: { occurrenceOrder: true } },
  { optimization: { splitChunks: { name: true } } },
  { resolveLoader: { moduleExtensions: ["-loader"] } },
  { node: { Buffer: false } },
  { module: { rules: [{ oneOf: [{ loaders: ["a"] }] }] } },
  { module: { rules: [{ loader: "a", query: {} }] } },
])("webpack 4 takes %j, and webpack 5 does once it is mended", (config) => {
  expect(require("webpack4").validate(config)).toEqual([]);
  expect(() => require("webpack").validate(config)).toThrow();
  for (const advice of adviseOnOptions(config)) advice.remove();
  expect(() => require("webpack").validate(config)).not.toThrow();
});

test("[hash] is right for an asset module's own file", () => {
  expect(adviseOnOptions({ output: { assetModuleFilename: "[hash][ext]", filename: "[contenthash].js" } })).toEqual([]);
});

test("a project with webpack-cli 3 gets that version's env", () => {
  expect([[], ["production"], [".api=a", ".fast"]].map((values) => envFrom(values, 3))).toEqual([
    undefined,
    "production",
    { api: "a", fast: true },
  ]);
});
