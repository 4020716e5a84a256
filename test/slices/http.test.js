// Redirects, compression and broken bodies. None of it depends on the bundler.
const zlib = require("zlib");
const { useHost } = require("../support/hosts");
const { StaticPageSlice } = require("../..");
const { createProject } = require("../support/project");
const { buildCopies, copyPages, errorOf, fill, marker, serve } = require("./support");

const host = useHost("webpack5");
const TEXT = Array.from({ length: 2000 }, (_, at) => `<p>${at} é</p>`).join("");
const half = (bytes) => bytes.subarray(0, bytes.length >> 1);
const CODED = [
  ["gzip", zlib.gzipSync(TEXT)],
  ["X-GZIP", zlib.gzipSync(TEXT)],
  ["deflate", zlib.deflateSync(TEXT)],
  ["deflate", zlib.deflateRawSync(TEXT)],
  ["br", zlib.brotliCompressSync(TEXT, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 2 } })],
  ["deflate, gzip", zlib.gzipSync(zlib.deflateSync(TEXT))],
];

const coded = (coding, bytes) => (response) => response.writeHead(200, { "content-encoding": coding }).end(bytes);
const raw = (head, body) => (response) =>
  response.socket.end(Buffer.concat([Buffer.from(`${head}\r\n\r\n`), Buffer.from(body)]));
const redirect = (location) => (response) => response.writeHead(302, { location }).end();

/** One build with a page for each way of answering. Resolves to what each became, and what was said about it. */
async function fetchEach(answers, options) {
  const { origin } = await serve(({ url }, response) => answers[url.slice(1)](response));
  const pages = Object.fromEntries(answers.map((_answer, at) => [`${at}.html`, marker(at)]));
  const { project, errors, warnings } = await buildCopies(host, pages, { url: origin, retries: 0, ...options });
  return Object.keys(pages).map((name) => ({
    html: project.output(name).replace(/^<!-- inject.*/, "unfilled"),
    errors: errors.filter((message) => message.includes(` ${name} `)),
    warnings: warnings.filter((message) => message.includes(` ${name} `)),
  }));
}
const filled = (html, ...warnings) => ({ html, errors: [], warnings: warnings.map(expect.stringMatching) });
const refused = (error) => ({ html: "unfilled", errors: [expect.stringMatching(error)], warnings: [] });

describe("bodies", () => {
  test("each compression is read", async () => {
    const answers = [...CODED, ["identity", TEXT], ["UTF-8", TEXT]].map((each) => coded(...each));
    answers.push(raw("HTTP/1.0 200 OK\r\nContent-Encoding: gzip", zlib.gzipSync(TEXT)));
    expect(await fetchEach(answers)).toEqual(answers.map(() => filled(TEXT)));
  });

  test("compressed data that is cut short or damaged is never injected", async () => {
    const damaged = Buffer.from(CODED[0][1]).fill(1, CODED[0][1].length - 8);
    const bodies = [
      ...CODED.map(([coding, bytes]) => [coding, half(bytes)]),
      ["gzip", damaged],
      ["gzip", TEXT],
      ["gzip", ""],
    ];
    expect(await fetchEach(bodies.map((each) => coded(...each)))).toEqual(
      bodies.map(() => refused(/cut short or damaged/)),
    );
  });

  test("nor is a body that breaks off, or is only a part", async () => {
    const reset = (response) => {
      response.socket.write("HTTP/1.1 200 OK\r\nConnection: close\r\n\r\nhalf");
      setTimeout(() => response.socket.resetAndDestroy(), 300);
    };
    const cases = [
      [raw("HTTP/1.1 200 OK\r\nContent-Length: 9\r\nConnection: close", "half"), /connection broke/],
      [raw("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\nConnection: close", "4\r\nhalf\r\n"), /connection broke/],
      [raw("HTTP/1.1 200 OK\r\nContent-Length: 4\r\nContent-Length: 9", "half"), /could not be fetched/],
      [reset, /could not be fetched/],
      [(response) => response.writeHead(200, { "content-range": "bytes 0-3/9" }).end("half"), /only a part/],
      [(response) => response.writeHead(202).end(), /status 202/],
      [raw("HTTP/1.1 101 Switching Protocols\r\nUpgrade: a\r\nConnection: upgrade", ""), /without an answer/],
      [coded("zstd", "text"), /compressed with "zstd"/],
      [coded("gzip", zlib.gzipSync(Buffer.alloc(11 << 20, "a"))), /larger than the limit of 10 MB/],
    ];
    expect(await fetchEach(cases.map(([answer]) => answer))).toEqual(cases.map(([, error]) => refused(error)));
  });

  test("a body that was cut short is asked for again", async () => {
    const bytes = CODED[0][1];
    const { origin } = await serve((_request, response, number) =>
      coded("gzip", number > 1 ? bytes : half(bytes))(response),
    );
    expect(await fill(host, marker("a"), { url: origin })).toBe(TEXT);
  });

  test("what cannot be verified, or is no HTML, is pointed out", async () => {
    const json = (response) => response.writeHead(200, { "content-type": "application/json" }).end('{"a":1}');
    expect(
      await fetchEach([raw("HTTP/1.0 200 OK", "text"), json, (response) => response.writeHead(204).end()]),
    ).toEqual([filled("text", /came without a length/), filled('{"a":1}', /answered with JSON/), filled("")]);
  });
});

describe("a fetch", () => {
  test("of the user's is asked for no compression, which it would hide", async () => {
    const asked = (response) => response.end(response.req.headers["accept-encoding"]);
    expect(await fetchEach([asked, coded(...CODED[0])], { fetch })).toEqual([
      filled("identity"),
      filled(TEXT, /fetch does not tell whether such a body is whole/),
    ]);
  });

  test("that takes a broken chunked body for whole gets a warning", async () => {
    const broken = raw("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\nConnection: close", "4\r\nhalf\r\n");
    const [{ errors, warnings }] = await fetchEach([broken], { fetch });
    // A later Node may notice the break by itself.
    expect([...errors, ...warnings]).toEqual([expect.stringMatching(/may have been cut short|could not be fetched/)]);
  });

  test("that passes a body on as it came has it checked", async () => {
    const bodies = [
      [CODED[0][1], { "content-encoding": "gzip" }],
      [half(CODED[0][1]), { "content-encoding": "gzip" }],
      ["half", { "content-length": "9" }],
    ];
    const fetch = async (url) => new Response(bodies[url.at(-1)][0], { headers: bodies[url.at(-1)][1] });
    expect(await fetchEach(bodies, { fetch })).toEqual([
      filled(TEXT),
      refused(/cut short/),
      refused(/only 4 of its 9/),
    ]);
  });

  const DISPATCHER = Symbol.for("undici.globalDispatcher.1");
  async function withGlobal(key, value, work) {
    const original = globalThis[key];
    globalThis[key] = value;
    try {
      return await work();
    } finally {
      globalThis[key] = original;
    }
  }
  const agentOf = async () =>
    (await fetchEach([(response) => response.end(response.req.headers["user-agent"])]))[0].html;

  test("is not needed", async () => {
    expect(await withGlobal("fetch", undefined, agentOf)).toBe("webpack-plugin-bridge");
  });

  test("is the global one where that has been replaced, or given a dispatcher", async () => {
    expect(await withGlobal("fetch", async () => new Response("replaced"), agentOf)).toBe("replaced");
    await fetch("data:,");
    const Agent = globalThis[DISPATCHER].constructor;
    expect(await agentOf()).toBe("webpack-plugin-bridge");
    for (const dispatcher of [new (class ProxyAgent extends Agent {})(), new Agent({ connect: { timeout: 60_000 } })]) {
      expect(await withGlobal(DISPATCHER, dispatcher, agentOf)).toBe("node");
    }
  });
});

describe("redirects", () => {
  test("headers do not come back once they have left their origin", async () => {
    const other = await serve((_request, response) => redirect(`${home.origin}/back`)(response));
    const home = await serve(({ url }, response) =>
      url === "/a" ? redirect(other.origin)(response) : response.writeHead(401).end(),
    );
    const error = await errorOf(host, marker("a"), { url: home.origin, headers: { Authorization: "key" } });
    expect(home.requests.map(({ headers }) => headers.authorization)).toEqual(["key", undefined]);
    expect(error).toMatch(/redirected to .*\/back\) answered with status 401\. Its "headers" are not sent on/);
  });

  test("twenty are followed, and raw UTF-8 in Location", async () => {
    const { origin } = await serve(({ url }, response, number) => {
      if (number > 20) response.end(url);
      else raw("HTTP/1.1 308 Moved\r\nConnection: close\r\nLocation: /页#part", "")(response);
    });
    expect(await fill(host, marker("a"), { url: origin })).toBe("/%E9%A1%B5");
  });

  test("a Location that cannot be followed is an error", async () => {
    const answers = [
      redirect("http://["),
      redirect("file:///a"),
      redirect(["/a", "/b"]),
      (response) => response.writeHead(302).end("Moved"),
    ];
    expect(await fetchEach(answers)).toEqual(
      [/no URL/, /a file: URL/, /more than one place/, /status 302/].map(refused),
    );
  });

  test("so is one from https to http", async () => {
    const fetch = async () => new Response(null, { status: 302, headers: { location: "http://127.0.0.1/a" } });
    expect(await errorOf(host, marker("a"), { url: "https://127.0.0.1/", fetch })).toContain("from https to http");
  });

  test("a sign-in form that is no whole document is pointed out", async () => {
    const { origin } = await serve(({ url }, response) =>
      url === "/a" ? redirect("/users/sign_in")(response) : response.end("<form>"),
    );
    const { warnings } = await buildCopies(host, { "a.html": marker("a") }, { url: origin });
    expect(warnings).toEqual([expect.stringContaining("looks like a sign-in form")]);
  });

  test("an ETag goes only to the URL that gave it", async () => {
    let target = "/one";
    const { origin, requests } = await serve(({ url, headers }, response) => {
      if (url === "/a") redirect(target)(response);
      else response.writeHead(headers["if-none-match"] ? 304 : 200, { etag: '"1"' }).end(url);
    });
    const project = createProject(host, { "pages/a.html": marker("a") });
    const compiler = project.compiler({ plugins: [copyPages(host), new StaticPageSlice({ url: origin })] });
    for (target of ["/one", "/one", "/two"]) {
      await new Promise((resolve) => compiler.run(resolve));
      expect(project.output("a.html")).toBe(target);
    }
    expect(requests.filter(({ headers }) => headers["if-none-match"]).map(({ url }) => url)).toEqual(["/one"]);
  });
});
