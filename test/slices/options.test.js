const { execFileSync } = require("child_process");
const { StaticPageSlice } = require("../..");

const URL = "https://example.com/";

test.each([
  [{ slice: {} }, 'unknown option "slice". Did you mean "slices"?'],
  [{ missing: "wran" }, 'Did you mean "warn"?'],
  [{ timeout: "5s" }, 'the option "timeout" must be a number of milliseconds'],
  [{ retries: -1 }, 'the option "retries" must be a whole number from 0 to 10'],
  [{ concurrency: 0 }, 'the option "concurrency" must be a whole number from 1'],
  [{ fetch: true }, 'the option "fetch" must be a function'],
  [{ dir: "" }, 'the option "dir" must be the path of a folder'],
  [{ test: "*.html" }, 'the option "test" must be a regular expression'],
  [{ url: "example.com/[name]" }, 'the option "url" must be a full URL'],
  [{ url: "file:///parts/" }, 'the option "url" must be a full URL'],
  [{ url: "https://[name].example.com/" }, "only in its path or query"],
  [{ headers: {} }, 'the option "headers" goes with the option "url"'],
  [{ url: URL, headers: { Authorization: undefined } }, '"Authorization" in the option "headers" must be a string'],
  [{ slices: ["a"] }, 'the option "slices" must be an object'],
  [{ slices: new Map() }, 'the option "slices" must be an object'],
  [{ slices: { a: undefined } }, 'the slice "a" must be HTML text, { file }, { url, headers } or a function'],
  [{ slices: { a: { flie: "a.html" } } }, 'the slice "a" has the unknown key "flie". Did you mean "file"?'],
  [{ slices: { a: { file: "a.html", url: URL } } }, 'the slice "a" must have either "file" or "url"'],
  [{ slices: { a: { file: 1 } } }, '"file" of the slice "a" must be a path'],
  [null, "the options must be an object"],
])("%j is refused in the constructor", (options, message) => {
  expect(() => new StaticPageSlice(options)).toThrow(message);
});

test("all mistakes are named at once", () => {
  expect(() => new StaticPageSlice({ dri: "partials", slices: { a: 1 } })).toThrow(/"dri".*\n.*the slice "a"/);
});

test.each([
  "https://me:SECRET@example.com/",
  { url: "htp://me:SECRET@example.com/" },
  { url: URL, headers: "Bearer SECRET" },
  { url: URL, headers: { "Authorization: SECRET": "" } },
  { slices: { a: { url: URL, headers: { Authorization: "SECRET\nSECRET" } } } },
])("the refusal of %j shows no credentials", (options) => {
  expect(() => new StaticPageSlice(options)).toThrow(/^StaticPageSlice: (?![^]*SECRET)/);
});

test("requiring the package loads none of the implementation", () => {
  const script = `require(${JSON.stringify(require.resolve("../.."))}); console.log(Object.keys(require.cache).join())`;
  const loaded = execFileSync(process.execPath, ["-e", script], { encoding: "utf8" });
  expect(loaded.match(/(?<=src[\\/]slices[\\/])[^,\n]+|iconv-lite/g)).toEqual(["static-page-slice.js"]);
});
