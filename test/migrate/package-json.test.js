const fc = require("fast-check");
const { setInJson } = require("../../dist/src/migrate/changes/edit-json");
const { existingOverrides, overrideInYaml, overridePath } = require("../../dist/src/migrate/changes/overrides");

describe("a value is set, and the rest of the text stays", () => {
  test.each([
    ['{\n  "a": { "b": "1" }, "c": [1,{"b":2}]\n}', "a.b", '{\n  "a": { "b": "5" }, "c": [1,{"b":2}]\n}'],
    [
      '\uFEFF{\r\n\t"a": 1\r\n}\r\n',
      "b.c.d",
      '\uFEFF{\r\n\t"a": 1,\r\n\t"b": {\r\n\t\t"c": {\r\n\t\t\t"d": "5"\r\n\t\t}\r\n\t}\r\n}\r\n',
    ],
    ['{\n    "a": {}\n}', "a.b", '{\n    "a": {\n        "b": "5"\n    }\n}'],
    ['{"z":{"a":1,"c":1}}', "z.b", '{"z":{"a":1,"b":"5","c":1}}'],
    ['{"z":{"c":1,"a":1}}', "z.b", '{"z":{"c":1,"a":1,"b":"5"}}'],
    ['{ "z" : 1 }', "a.b", '{ "z" : 1, "a" : { "b" : "5" } }'],
    ['{"a":"1","x":"\\"a\\": {","a":"2"}', "a", '{"a":"1","x":"\\"a\\": {","a":"5"}'],
  ])("%j at %s", (text, path, expected) => {
    expect(setInJson(text, path.split("."), "5")).toBe(expected);
  });

  test("in any JSON", () => {
    const key = fc.constantFrom("a", "b", 'q"', "é");
    const object = fc.dictionary(key, fc.oneof(fc.jsonValue(), fc.dictionary(key, fc.jsonValue())));
    fc.assert(
      fc.property(object, fc.constantFrom(0, 2, "\t"), key, key, fc.string(), (data, indent, outer, inner, value) => {
        const text = JSON.stringify(data, null, indent);
        const expected = JSON.parse(text);
        const isObject = Object(expected[outer]) === expected[outer] && !Array.isArray(expected[outer]);
        expected[outer] = { ...(isObject && expected[outer]), [inner]: value };
        expect(JSON.parse(setInJson(text, [outer, inner], value))).toEqual(expected);
      }),
    );
  });
});

test("overrides that pin webpack are found in each spelling, and no other", () => {
  const data = {
    overrides: { "react-scripts": { webpack: "4" }, webpack: { ".": "4", acorn: "6" }, "webpack-cli": "3" },
    resolutions: {
      "**/webpack": "4",
      "@vue/cli-service/webpack": "4",
      "@types/webpack": "4",
      "**/@types/webpack": "4",
      "webpack/acorn": "6",
    },
    pnpm: { overrides: { "a>webpack@4": "4", "webpack@4>acorn": "6" } },
  };
  expect(existingOverrides(data).map((path) => path.join(" "))).toEqual([
    "overrides react-scripts webpack",
    "overrides webpack .",
    "resolutions **/webpack",
    "resolutions @vue/cli-service/webpack",
    "pnpm overrides a>webpack@4",
  ]);
  expect(overridePath(data, { name: "npm" })).toEqual(["overrides", "webpack", "."]);
});

test.each([
  ["", 'overrides:\n  webpack: "^5"\n'],
  ["packages:\r\n  - a", 'packages:\r\n  - a\r\noverrides:\r\n  webpack: "^5"\r\n'],
  ["overrides:\n    a: 1\nb: 2\n", 'overrides:\n    webpack: "^5"\n    a: 1\nb: 2\n'],
  ["overrides:\n  'webpack': 4.1.0 # why\n", 'overrides:\n  webpack: "^5" # why\n'],
  ["catalog:\n  webpack: 4\noverrides: { a: 1 }\n", 'catalog:\n  webpack: 4\noverrides: { webpack: "^5", a: 1 }\n'],
])("pnpm's settings %j get an override", (yaml, expected) => {
  expect(overrideInYaml(yaml, "^5")).toBe(expected);
});
