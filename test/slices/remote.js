const { inspect } = require("util");
const { buildCopies, errorOf, fill, marker, serve } = require("./support");

const echoPath = ({ url }, response) => response.end(url);

module.exports = (host) =>
  describe("remote slices", () => {
    test.each([
      ["/parts/[name].html?of=[name]", "/parts/shop/a%20b%3F%23%24%26.html?of=shop/a%20b%3F%23%24%26"],
      ["/parts/", "/parts/shop/a%20b%3F%23%24%26"],
      ["/parts?v=2", "/parts/shop/a%20b%3F%23%24%26?v=2"],
      ["/parts?key=YQ==", "/parts/shop/a%20b%3F%23%24%26?key=YQ=="],
      ["/part?v=2&id=", "/part?v=2&id=shop/a%20b%3F%23%24%26"],
    ])("the name goes into %s as text", async (path, requested) => {
      const { origin } = await serve(echoPath);
      expect(await fill(host, marker("shop/a b?#$&"), { url: origin + path })).toBe(requested);
    });

    test("headers go only to the URL that they were given for, and a login becomes one", async () => {
      const { origin } = await serve(({ headers }, response) => response.end(`[${headers.authorization}]`));
      const slices = {
        own: { url: `${origin}/own`, headers: { Authorization: "own" } },
        none: { url: `${origin}/none` },
        login: { url: origin.replace("//", "//me:p%40ss@") },
      };
      const html = ["own", "none", "login", "other"].map((name) => marker(name)).join("");
      const filled = await fill(host, html, { slices, url: origin, headers: { Authorization: "base" } });
      expect(filled).toBe(`[own][undefined][Basic ${btoa("me:p@ss")}][base]`);
    });

    test("redirects are followed, and headers stay with their server", async () => {
      const other = await serve((_request, response) => response.end("moved"));
      const home = await serve(({ url }, response) => {
        response.writeHead(302, { location: url === "/a" ? "/b" : other.origin }).end("Redirecting");
      });
      expect(await fill(host, marker("a"), { url: home.origin, headers: { "X-Key": "k" } })).toBe("moved");
      expect([...home.requests, ...other.requests].map(({ headers }) => headers["x-key"])).toEqual([
        "k",
        "k",
        undefined,
      ]);
    });

    test("endless redirects are an error", async () => {
      const { origin } = await serve((_request, response) => response.writeHead(307, { location: "/a" }).end());
      expect(await errorOf(host, marker("a"), { url: origin })).toContain("redirects more than 20 times");
    });

    test("a 5xx, a 429 and a dropped connection are tried again, after growing pauses", async () => {
      const { origin, requests } = await serve((request, response, number) => {
        if (number <= 2) response.writeHead([503, 429][number - 1]).end("error page");
        else if (number === 3) response.writeHead(200, { "content-length": 99 }).write("half", () => request.destroy());
        else response.end("whole");
      });
      expect(await fill(host, marker("a"), { url: origin })).toBe("whole");
      const pauses = requests.slice(1).map(({ time }, index) => time - requests[index].time);
      expect(pauses.map((pause, index) => pause >= 190 * 2 ** index)).toEqual([true, true, true]);
    });

    test("Retry-After is respected", async () => {
      const { origin, requests } = await serve((_request, response, number) => {
        response.writeHead(number === 1 ? 429 : 200, { "retry-after": "1" }).end("A");
      });
      expect(await fill(host, marker("a"), { url: origin })).toBe("A");
      expect(requests[1].time - requests[0].time).toBeGreaterThanOrEqual(990);
    });

    test.each([
      [500, 2, "answered with status 500 (2 attempts)"],
      [403, 1, "answered with status 403. Check the credentials"],
      [404, 1, "answered with status 404"],
      [304, 1, "answered with status 304"],
      [206, 1, "answered with status 206"],
    ])("a %i response is never injected", async (status, attempts, fault) => {
      const { origin, requests } = await serve((_request, response) => response.writeHead(status).end("error page"));
      const options = { slices: { a: { url: `${origin}/a` } }, retries: 1, missing: "keep" };
      const { errors, project } = await buildCopies(host, { "index.html": marker("a") }, options);
      expect(errors).toEqual([expect.stringContaining(`slice "a", which failed to load: ${origin}/a ${fault}`)]);
      expect([project.output("index.html"), requests.length]).toEqual([marker("a"), attempts]);
    });

    test.each([
      ["never answers", () => {}],
      ["never ends its body", (_request, response) => response.write("some")],
    ])("a server that %s times out", async (_what, handler) => {
      const { origin } = await serve(handler);
      expect(await errorOf(host, marker("a"), { url: origin, timeout: 200 })).toContain("/a timed out after 200 ms");
    });

    test("no more requests are open at once than concurrency allows", async () => {
      let [open, most] = [0, 0];
      const { origin } = await serve((_request, response) => {
        most = Math.max(most, ++open);
        setTimeout(() => (open--, response.end("x")), 100);
      });
      const html = Array.from({ length: 9 }, (_, index) => marker(index)).join("");
      expect(await fill(host, html, { url: origin, concurrency: 3 })).toBe("x".repeat(9));
      expect(most).toBe(3);
    });

    test("a fetch of the user's is used, even one without streams", async () => {
      const { origin } = await serve(echoPath);
      const throughProxy = async (url, init) => {
        const response = await fetch(url.replace("/direct", "/proxied"), init);
        return { status: response.status, headers: response.headers, arrayBuffer: () => response.arrayBuffer() };
      };
      expect(await fill(host, marker("a"), { url: `${origin}/direct`, fetch: throughProxy })).toBe("/proxied/a");
    });

    test.each([
      ["ignores the signal", () => new Promise(() => {}), "timed out after 100 ms"],
      ["returns no response", async () => "text", 'got no Response from the function in the option "fetch"'],
    ])("a fetch that %s is an error", async (_what, fetch, fault) => {
      const { origin } = await serve(echoPath);
      expect(await errorOf(host, marker("a"), { url: origin, fetch, timeout: 100 })).toContain(fault);
    });

    test("credentials appear in no message", async () => {
      const { origin } = await serve((request, response) => {
        if (request.url.startsWith("/drop")) request.destroy();
        else response.writeHead(Number(request.url.slice(1, 4))).end(JSON.stringify(request.headers));
      });
      const talkative = (url, init) =>
        url.includes("/talk")
          ? Promise.reject(new Error(`${url} ${JSON.stringify(init.headers)} via http://proxy:SECRET5@localhost`))
          : fetch(url, init);
      const { errors, stats } = await buildCopies(
        host,
        { "index.html": ["401", "404", "500", "drop", "talk"].map((name) => marker(name)).join("") },
        {
          url: `${origin.replace("//", "//SECRET1:SECRET2@")}/[name]?token=SECRET3`,
          headers: { "X-Key": "Bearer SECRET4" },
          retries: 0,
          fetch: talkative,
        },
      );
      expect(errors).toHaveLength(5);
      const everything = inspect([...stats.compilation.errors], { depth: 5 }) + stats.toString({ errorDetails: true });
      expect(everything).not.toMatch(new RegExp(`SECRET|${btoa("SECRET1:SECRET2")}`));
    });
  });
