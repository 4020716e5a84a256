// Every option in webpack 4's schema, with each kind of value that it takes, is one that webpack 5 takes once translated.
const fs = require("fs");
const path = require("path");
const webpack4 = require("webpack4");
const webpack = require("webpack");
const schema = require("webpack4/schemas/WebpackOptions.json");
const { BEHAVIOURS } = require("../../dist/compat/catalogue/behaviours");
const { ALL_BEHAVIOURS } = require("../../dist/compat/config/behaviours");
const { translateConfig } = require("../../dist/compat/config/translate");
const { takeDeprecations } = require("../support/deprecations");

const setup = {
  folder: path.dirname(require.resolve("webpack/package.json")),
  isOn: () => true,
  apply() {},
  asOldCode: (fn) => fn,
};

/** Values for a schema, each of which sets one option in one way. `open` holds the definitions that are being walked. */
function samplesOf(node, open = []) {
  if (node.$ref) {
    const name = path.basename(node.$ref);
    return open.includes(name) ? [] : samplesOf(schema.definitions[name], [...open, name]);
  }
  const choices = node.anyOf ?? node.oneOf ?? node.allOf;
  if (choices) return choices.flatMap((choice) => samplesOf(choice, open));
  if (node.enum) return node.enum;
  if (node.instanceof) return [node.instanceof === "RegExp" ? /a/ : () => {}];
  if (node.type === "array") return samplesOf(node.items ?? {}, open).map((item) => [item]);
  if (node.type !== "object")
    return { boolean: [true, false], number: [2], string: [node.absolutePath ? "/a" : "a"] }[node.type] ?? ["a"];
  const others = typeof node.additionalProperties === "object" && {
    [node === schema.definitions.NodeOptions ? "fs" : "key"]: node.additionalProperties,
  };
  // An alias without these two means nothing.
  const base = node.properties?.onlyModule && { name: "a", alias: "b" };
  const keys = Object.entries({ ...node.properties, ...others });
  return [
    { ...base },
    ...keys.flatMap(([key, inner]) => samplesOf(inner, open).map((value) => ({ ...base, [key]: value }))),
  ];
}

const describeConfig = (config) =>
  JSON.stringify(config, (_key, value) =>
    value instanceof RegExp || typeof value === "function" ? String(value) : value,
  );

function refusalOf(config, translate = (given) => given) {
  try {
    webpack.validate(translate(config));
    return undefined;
  } catch (error) {
    return error.message;
  }
}

test("no option of webpack 4 is left over", () => {
  const valid = samplesOf(schema).filter((config) => webpack4.validate(config).length === 0);
  expect(valid.length).toBeGreaterThan(800);
  // The control: without the translation, many are refused.
  expect(valid.filter((config) => refusalOf(config)).length).toBeGreaterThan(100);
  takeDeprecations();
  const refusals = valid.map((config) => [
    describeConfig(config),
    refusalOf(config, (given) => translateConfig(given, setup)),
  ]);
  expect(
    refusals
      .filter(([, refusal]) => refusal)
      .map(([config, refusal]) => (/cannot restore/.test(refusal) ? refusal : config)),
  ).toEqual(
    ["defaultRules", "rules"].map((list) =>
      expect.stringContaining(`module.${list}[0].resolve.moduleExtensions in a rule. Move it to`),
    ),
  );
  expect(takeDeprecations()).toEqual([]);
});

test("the user's config is not written to", () => {
  const freeze = (value) => (Object(value) === value && Object.values(value).forEach(freeze), Object.freeze(value));
  const config = freeze({
    mode: "production",
    output: { jsonpFunction: "a", library: "" },
    node: { fs: "empty" },
    module: { rules: [{ oneOf: [{ loader: "a!b", issuer: { exclude: /c/ } }] }] },
    optimization: { minimizer: [], splitChunks: { name: true, cacheGroups: { a: { automaticNamePrefix: "b" } } } },
    plugins: [],
  });
  expect(webpack(translateConfig(config, setup)).options.output.chunkLoadingGlobal).toBe("a");
});

test("each id has a case on real compilers", () => {
  const tested = fs
    .readdirSync(`${__dirname}/cases`)
    .flatMap((name) => require(`./cases/${name}`))
    .map(({ id }) => id);
  expect(Object.keys(BEHAVIOURS).filter((id) => !tested.includes(id))).toEqual(["md4"]);
  expect(ALL_BEHAVIOURS.filter(({ id }) => !BEHAVIOURS[id])).toEqual([]);
});
