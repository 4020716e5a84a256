const { buildCopies, errorOf, fill, marker, serve } = require("./support");

const MB = 1024 * 1024;
const ladder = (steps, rung, last) =>
  Object.fromEntries(Array.from({ length: steps + 1 }, (_, at) => [at, at === steps ? last : rung(at + 1)]));

module.exports = (host) => {
  describe("bad input", () => {
    test("an unknown name comes with the nearest match and the places searched", async () => {
      const files = { "partials/header.html": "H" };
      const error = await errorOf(host, marker("haeder") + marker("haeder"), { dir: "partials" }, { files });
      expect(error).toContain(
        'StaticPageSlice: index.html asks for the slice "haeder", which does not exist. Did you mean "header"?',
      );
      expect(error).toContain("Looked in: the slices option, partials/haeder.html");
    });

    test("a dir that is not there is pointed out", async () => {
      expect(await errorOf(host, marker("a"), { dir: "prtials" })).toContain(
        "prtials/a.html (there is no such folder)",
      );
    });

    test("all problems are reported together, each with page, slice and cause", async () => {
      const slices = {
        gone: { file: "gone.html" },
        folder: { file: "src" },
        nothing: () => {},
        number: async () => 5,
        throws: () => Promise.reject(new Error("no database")),
        hangs: () => new Promise(() => {}),
        outer: `${marker("nothng")}<!-- inject:name= -->`,
      };
      const markers = (...names) => names.map((name) => marker(name)).join("");
      const pages = { "a.html": markers("gone", "folder", "nothing"), "b.html": markers("gone", "number") };
      pages["c.html"] = markers("throws", "hangs", "outer");
      const { errors } = await buildCopies(host, pages, { slices, timeout: 100 });
      const expected = [
        /a\.html .* "folder", .* src is a folder/,
        /a\.html .* "gone", .* gone\.html does not exist/,
        /a\.html .* "nothing", .* must return a string, but returned undefined/,
        /b\.html .* "gone", .* gone\.html does not exist/,
        /b\.html .* "number", .* but returned 5/,
        /c\.html .* "hangs", .* timed out after 100 ms/,
        /c\.html .* "nothng" \(through outer\), .* Did you mean "nothing"/,
        /c\.html .* "outer", which has a marker on line 1 that cannot be read/,
        /c\.html .* "throws", .* no database/,
      ];
      expect(errors.sort()).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
    });

    test.each([
      ["warn", [expect.stringMatching(/"unknown", which does not exist[^]*status 404/)]],
      ["keep", []],
    ])('missing: "%s" relaxes an unknown name and nothing else', async (missing, expectedWarnings) => {
      const { origin } = await serve((_request, response) => response.writeHead(404).end());
      const options = { slices: { a: "A", gone: { file: "gone.html" } }, url: origin, missing };
      const pages = { "1.html": marker("unknown") + marker("a"), "2.html": marker("gone") };
      const { errors, warnings, project } = await buildCopies(host, pages, options);
      expect(errors).toEqual([expect.stringContaining("gone.html does not exist")]);
      expect(warnings).toEqual(expectedWarnings);
      expect(project.output("1.html")).toBe(`${marker("unknown")}A`);
    });

    test("a name cannot leave dir or the base URL", async () => {
      const { origin, requests } = await serve((_request, response) => response.end("remote"));
      const names = ["../outside", "a/../../outside", "..\\outside", "/outside", "C:outside", "..", "..;/a", origin];
      const { errors, project } = await buildCopies(
        host,
        { "index.html": [...names, "%2e%2e/a"].map((name) => marker(name)).join("") },
        { dir: "partials", url: `${origin}/parts/`, missing: "keep" },
        { files: { "outside.html": "private", "partials/a/b.html": "" } },
      );
      expect(errors).toEqual(names.map(() => expect.stringContaining("a name cannot lead outside")));
      expect(project.output("index.html")).not.toContain("private");
      expect(requests.map(({ url }) => url)).toEqual(["/parts/%252e%252e/a"]);
    });
  });

  describe("limits", () => {
    test("a slice of 10 MB and 32 levels are allowed", async () => {
      const filled = await fill(host, marker(0), { slices: ladder(31, marker, "x".repeat(10 * MB)) });
      expect(filled.length).toBe(10 * MB);
    });

    test("a larger slice is refused, from any source", async () => {
      const large = "x".repeat(10 * MB + 1);
      const { origin } = await serve(({ url }, response) => {
        if (url === "/announced") return response.writeHead(200, { "content-length": large.length }).write("x");
        const pour = () => response.write(large.slice(0, MB));
        response.on("drain", pour);
        pour();
      });
      const slices = { text: large, call: () => large, file: { file: "large.html" } };
      const html = ["text", "call", "file", "announced", "endless"].map((name) => marker(name)).join("");
      const config = { files: { "large.html": large } };
      const { errors } = await buildCopies(host, { "index.html": html }, { slices, url: origin }, config);
      expect(errors).toEqual(Array(5).fill(expect.stringContaining("larger than the limit of 10 MB")));
    });

    test.each([
      ["deep nesting", ladder(32, marker, "x"), "depth limit of 32: 0 -> 1 -> 2"],
      ["a cycle with changing parameters", { 0: marker(0, 'p="{{p}}x" ') }, "looks like a cycle"],
      ["slices that multiply", ladder(20, (next) => marker(next).repeat(10), "x"), "limit of 50 MB"],
      ["a parameter that multiplies", { 0: marker(0, `p="${"{{p}}".repeat(100)}" `) }, "limit of 50 MB"],
      [
        "slices that multiply with different parameters",
        ladder(30, (next) => marker(next, 'p="{{p}}a" ') + marker(next, 'p="{{p}}b" '), ""),
        "limit of 100000 slices",
      ],
    ])("%s is refused", async (_what, slices, fault) => {
      expect(await errorOf(host, marker(0, "p=x "), { slices })).toContain(fault);
    });

    test("a page is refused when its slices add up to too much", async () => {
      const error = await errorOf(host, marker("a").repeat(1000), { slices: { a: "x".repeat(MB) } });
      expect(error).toContain('index.html goes past the limit of 50 MB of slices for one page at the slice "a"');
    });
  });
};
