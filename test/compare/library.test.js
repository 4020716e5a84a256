const fs = require("fs");
const path = require("path");
const { told, useFolders } = require("./folders");

const { compareFiles, newFolder } = useFolders();
const differences = async (before, after) =>
  told((await compareFiles({ "lib.js": before }, { "lib.js": after })).differences);

test("an export or a method that is gone", async () => {
  const before =
    "function A() {} A.prototype.x = A.prototype.y = function () {}; module.exports = { A: A, b: { c: 1 } };";
  const after = "function A() {} A.prototype.x = function () {}; module.exports = { A: A };";
  expect(await differences(before, after)).toMatch(/lib.js exports.b is gone \| exports.A.prototype.y is gone$/);
});

test("an ES module's export that is gone", async () => {
  expect(await differences("export const a = 1, b = 2;", "const x = 1; export { x as a };")).toMatch(
    /lib.js b is gone$/,
  );
});

test("a function from which a minifier dropped a statement", async () => {
  const library = (statement) => `module.exports = function (kind, given, result) {
    switch (kind) { case 0: ${statement} if (null == result) break; return result; } return "nothing"; };`;
  expect(await differences(library("result = given.payload;"), library(""))).toContain(
    'exports(0, {…}) gave "payload", and now gives "nothing"',
  );
});

test("a library cannot write files, hang or crash the comparison", async () => {
  const file = path.join(newFolder(), "written");
  const library = `require("fs").writeFileSync(${JSON.stringify(file)}, ""); Promise.reject(new Error("late"));
    exports.a = 1; exports.spin = function () { for (;;); };`;
  expect(await differences(library, `${library} exports.a = 2;`)).toContain("exports.a gave 1, and now gives 2");
  expect(fs.existsSync(file)).toBe(false);
});

test("a library that cannot be loaded is listed as not checked", async () => {
  const library = "module.exports = missing.value;";
  const { differences, notChecked } = await compareFiles({ "lib.js": library }, { "lib.js": `${library};` });
  expect(differences).toEqual([]);
  expect(notChecked).toContain("What the exports of lib.js are and do.");
});

test("a program for Node that now throws", async () => {
  const program = 'var server = {}; server.exports = require("http"); server.exports.createServer().listen(80);';
  expect(await differences(program, 'throw new Error("boom");')).toMatch(/A program throws.*by Node: Error: boom/);
});

test("a folder in which no code can be run is not verified", async () => {
  const program = "module.exports = missing.value;";
  const comparison = await compareFiles({ "lib.js": program }, { "lib.js": `${program};` });
  expect(comparison).toMatchObject({ verdict: "incomplete", obstacles: [expect.stringContaining("No code was run")] });
});

test.each(["vendor_lib", "vendor_[hash]"])("the DLL %s may have other members and ids", async (name) => {
  const dll = (members, value) => `var ${name} = function () {
    function load(id) { var module = { exports: {} }; module.exports = ${value}; return module.exports; }
    ${members} return load; }();`;
  expect(await differences(dll("load.m = []; load.c = {};", "id"), dll("", "id + 1"))).toBe("");
});
