// The stand-in against webpack 4's own class.
const Original = require("webpack4/lib/RuleSet");
const { RuleSet } = require("../../../dist/compat/legacy/imports/rule-set");

const rules = () => [
  { test: /\.js$/, include: ["/src", /lib/], exclude: /vendor/, loader: "a!b?x=1", enforce: "pre" },
  { resource: { and: [/\.js$/, "/src"], not: [/test/] }, loader: "c", query: { y: 2 }, sideEffects: false },
  { test: /\.css$/, oneOf: [{ resourceQuery: /inline/, use: "d" }, { issuer: /\.js$/, loaders: ["e", "f?z"] }, "g"] },
  {
    test: (path) => path.endsWith(".svg"),
    rules: [{ use: [{ loader: "h", options: { ident: "own" } }, () => ["i"]] }],
  },
  { use: ({ resource }) => [{ loader: "j", options: { resource } }], type: "javascript/auto" },
];

test.each([
  { resource: "/src/a.js" },
  { resource: "/src/a.test.js" },
  { resource: "/lib/vendor.js" },
  { resource: "/a.css", resourceQuery: "?inline" },
  { resource: "/a.css", issuer: "/src/a.js" },
  { resource: "/a.css" },
  { resource: "/a.svg" },
])("has the same effects on %j", (request) => {
  expect(new RuleSet(rules()).exec(request)).toEqual(new Original(rules()).exec(request));
});

test("has the same rules and idents", () => {
  const withoutFunctions = (set) => JSON.parse(JSON.stringify(set, (_key, value) => (value?.call ? "fn" : value)));
  expect(withoutFunctions(new RuleSet(rules()))).toEqual(withoutFunctions(new Original(rules())));
});
