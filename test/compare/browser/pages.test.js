const http = require("http");
const { pathToFileURL } = require("url");
const { chromium: driver } = require("playwright-core");
const { renderVerdict } = require("../../../dist/src/compare");
const { chromium } = require("../../support/programs");
const { page, runCli, told, useFolders } = require("../folders");

const { writePair, compareIn } = useFolders();
const PATIENT = { timeoutSeconds: 120 };

const running = (code, body = "") => page(`<p id="out">Shop</p>${body}<script>${code}</script>`);
const HOSTILE = '</pre></title><img src=x onerror="window.ran=1"><script>window.ran=1</script>\x1b[2J';
const HOSTILE_NAME = process.platform === "win32" ? "a&b #1.html" : '<i>"a&b" #1.html';

/** A second server on loopback, which no page may reach. */
const otherHost = { connections: 0 };
const server = http
  .createServer((_request, response) => response.end())
  .on("connection", () => otherHost.connections++);
beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  otherHost.host = `127.0.0.1:${server.address().port}`;
});
afterAll(() => void server.close());

describe("pages that are the same", () => {
  let comparison;
  beforeAll(async () => {
    const other = otherHost.host;
    const varying = `out.textContent = ["Tea", "Strong coffee"][Math.floor(Math.random() * 2)] + " at " + Date.now() / 7 + " [hash]";
      var pen = document.querySelector("canvas").getContext("2d");
      (function draw(time) { pen.clearRect(0, 0, 300, 150); pen.fillRect(time % 280, 9, 20, 20); requestAnimationFrame(draw); })(0);`;
    const before = {
      "varying.html": running(varying, "<canvas></canvas>"),
      "faulty.html": running("fetch('api/user'); var t = {}; t.go();"),
      "hosts.html": running(
        `fetch("https://${other}/secure").catch(Object); new WebSocket("ws://${other}/socket"); navigator.serviceWorker.register("sw.js");`,
        `<img src="http://${other}/pixel.png?id=1">`,
      ),
      "sw.js": `fetch("http://${other}/from-worker").catch(Object);`,
    };
    const after = {
      "varying.html": running(`Math.random(); ${varying}`, '<canvas class="other"></canvas>'),
      "faulty.html": running("fetch('api/user'); Promise = Array.prototype.toJSON = String; var n = {}; (0, n.a)();"),
    };
    comparison = await compareIn(writePair(before, after), PATIENT);
  });

  test("random choices, times, hashes, animations and minified names are no difference", () => {
    expect(told(comparison.differences)).toBe("");
    expect(comparison.verified).toBe(true);
    expect(comparison.notChecked).toContain("The parts of varying.html that change from load to load.");
  });

  test("faults that both have are mentioned", () => {
    expect(told(comparison.sharedFaults)).toMatch(
      /faulty.html TypeError: .* not a function\n.*faulty.html \/api\/user$/,
    );
  });

  test("requests to another host are blocked and listed", () => {
    expect(otherHost.connections).toBe(0);
    const paths = comparison.blockedRequests.map((url) => new URL(url).pathname);
    expect(paths).toEqual(expect.arrayContaining(["/pixel.png", "/secure", "/socket"]));
  });
});

describe("pages that differ", () => {
  let comparison;
  const progress = [];
  const about = (name) => told(comparison.differences.filter(({ where }) => where.includes(name)));
  beforeAll(async () => {
    const site = (side) => {
      const either = (before, after) => (side === "before" ? before : after);
      return {
        "index.html": running(
          `if (location.pathname === "/cart") setTimeout(function () { out.textContent = Math.random() + " ${either("2 items", "NaN items")}"; }, 600);`,
          '<a href="/cart">Cart</a>',
        ),
        [HOSTILE_NAME]: running(
          either(
            "",
            `fetch("gone.json"); Promise.reject(new Error(${JSON.stringify(HOSTILE).replaceAll("<", "\\x3c")}))`,
          ),
        ),
        "element.html": page(either('<a href="a.pdf">Terms</a>', "<a>Terms</a>")),
        "order.html": page(
          '<p class="a b">Price</p>',
          `<style>${either(".a{color:#000}.b{color:#00a}", ".b{color:#00a}.a{color:#000}")}</style>`,
        ),
      };
    };
    comparison = await compareIn(writePair(site("before"), site("after")), {
      ...PATIENT,
      onProgress: (text) => progress.push(text),
    });
  });

  test("in errors and failed requests", () =>
    expect(about(HOSTILE_NAME)).toMatch(/^error: .*onerror.*\nrequest: .*\/gone.json$/));
  test("in text that comes late, beside a random number, on a route", () =>
    expect(about("/cart")).toMatch(/^text: .*2 items.*NaN items/));
  test("in their elements", () => expect(about("element.html")).toMatch(/^structure: .*<a href="\/a.pdf">/));
  test("in their looks alone", () =>
    expect(about("order.html")).toMatch(/^picture: .*color was rgb\(0, 0, 170\), and is rgb\(0, 0, 0\)$/));
  test("leave the other pages alone", () => expect(about("index.html")).toBe(""));
  test("with progress", () => expect(progress).toContain("Opening pages: 5 of 5 done"));
  test("the site cannot write escape codes to the terminal", () =>
    expect(renderVerdict(comparison)).not.toContain("\x1b"));

  test("the report needs no other file, shows screenshots side by side, and keeps text as text", async () => {
    const browser = await driver.launch({ executablePath: chromium().path, args: chromium().flags });
    try {
      // Without its policy, to show that the escaping holds by itself.
      const tab = await browser.newPage({ bypassCSP: true });
      const requests = [];
      tab.on("request", (request) => request.url().startsWith("data:") || requests.push(request.url()));
      await tab.goto(pathToFileURL(comparison.report).href);
      expect(requests).toHaveLength(1);
      expect(await tab.locator("script, i, img:not(.shot img)").count()).toBe(0);
      const text = await tab.locator("body").textContent();
      expect(text).toContain(HOSTILE);
      expect(text).toContain(HOSTILE_NAME);

      const card = tab.locator("article.different", { hasText: "order.html" });
      expect(await card.locator("img").evaluateAll((images) => images.map((image) => image.naturalWidth))).toEqual([
        1280, 1280,
      ]);
      const [first, second] = await Promise.all([0, 1].map((at) => card.locator("img").nth(at).boundingBox()));
      expect(second.y).toBe(first.y);
      expect(second.x).toBeGreaterThan(first.x + first.width);
      expect(await card.locator(".shot span").count()).toBe(2);
    } finally {
      await browser.close();
    }
  });
});

test("a page that hangs meets the time limit, and is never called the same", async () => {
  const { verdict, sharedFaults, pages } = await compareIn(writePair({ "index.html": running("for (;;);") }), {
    timeoutSeconds: 0.5,
  });
  expect(told(sharedFaults)).toBe("hang: A page hangs or does not load. index.html It did not answer within 0.5 s.");
  expect([verdict, pages.opened[0].outcome]).toEqual(["incomplete", "not-compared"]);
});

test("a sample starts with the pages that changed, and is called a sample", async () => {
  const pages = Object.fromEntries([..."abcdef"].map((name) => [`${name}.html`, page(name)]));
  const comparison = await compareIn(writePair(pages, { "e.html": page("<span hidden>x</span>e") }), {
    ...PATIENT,
    maxPages: 1,
  });
  expect(comparison.pages).toEqual({ total: 6, opened: [{ name: "e.html", source: "file", outcome: "same" }] });
  expect(renderVerdict(comparison)).toMatch(/--max-pages all[^]*a sample of 1 of 6 pages/);
});

test("files under another host's public path come from the folder, and a site that never starts is not verified", async () => {
  const host = otherHost.host;
  const files = {
    "index.html": page(`<script src="https://${host}/cdn/main.[hash].js"></script>`),
    "main.[hash].js": "Framework.start();",
  };
  const comparison = await compareIn(writePair(files), PATIENT);
  expect(told(comparison.sharedFaults)).toContain("Framework is not defined");
  expect(comparison).toMatchObject({ verdict: "incomplete", publicPath: `//${host}/cdn/`, blockedRequests: [] });
});

test("a page finds nothing that another has stored", async () => {
  const storing =
    running(`if (localStorage.a || sessionStorage.a || document.cookie || name) throw new Error("left over");
    localStorage.a = sessionStorage.a = name = document.cookie = "a=1";`);
  const pages = Object.fromEntries(Array.from({ length: 7 }, (_, at) => [`${at}.html`, storing]));
  expect(await compareIn(writePair(pages), PATIENT)).toMatchObject({ verified: true, sharedFaults: [] });
});

test("an abort closes the browser and rejects", async () => {
  const controller = new AbortController();
  const onProgress = (text) => text.startsWith("Opening") && setTimeout(() => controller.abort(), 200);
  const comparing = compareIn(writePair({ "index.html": running("for (;;);") }), {
    timeoutSeconds: 3600,
    signal: controller.signal,
    onProgress,
  });
  await expect(comparing).rejects.toMatchObject({ name: "AbortError" });
});

test("a page that hangs only in the second build is a difference", async () => {
  const dir = writePair({ "index.html": running("") }, { "index.html": running("for (;;);") });
  const { code, stdout } = await runCli(dir, ["before", "after", "--timeout", "20", "--report", "report.html"]);
  expect([code, stdout]).toEqual([1, expect.stringMatching(/A page hangs[^]*within 20 s/)]);
});

test("a page for Electron is named as the reason why nothing could be verified", async () => {
  const files = { "index.html": page('<script src="main.js"></script>'), "main.js": 'require("electron");' };
  const { verdict, obstacles } = await compareIn(writePair(files), PATIENT);
  expect([verdict, obstacles]).toEqual(["incomplete", [expect.stringMatching(/^No code was run.*Electron/)]]);
});
