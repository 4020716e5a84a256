// A dev server under `run` shows an edit, reports an error and recovers from it, as it does on webpack 4.
const assert = require("assert");
const fs = require("fs");
const path = require("path");
const { isDeepStrictEqual } = require("util");
const { freePort, look, withPage } = require("./browser");
const { LOOK } = require("./build");
const { deprecationsIn, start, until } = require("./process");

const STEP_MS = 120_000;
const SYNTAX_ERROR = /Unexpected token|Expression expected/;

async function develop(side, options) {
  const { script = "start", ready = /compiled (successfully|with)/i, page: address = "/" } = options;
  const port = await freePort();
  const server = start(side, ["npm", "run", "--silent", script], { PORT: String(port) });
  try {
    const url = `http://127.0.0.1:${port}${address}`;
    await until(server, "the first build is done", () => ready.test(server.output));
    await until(server, "the server answers", () => fetch(url).then(Boolean, () => false), STEP_MS);
    return await withPage((page, problems) => editAndRepair({ side, server, page, problems, url }, options));
  } finally {
    await server.stop();
    side.log(server.output);
  }
}

async function editAndRepair({ side, server, page, problems, url }, options) {
  const { edited = "src/message.js", report = LOOK.report, overlay = true } = options;
  const write = (value) => fs.writeFileSync(path.join(side.dir, edited), `export const message = ${value};\n`);
  const step = (what, holds) =>
    until(server, what, holds, STEP_MS).catch(async (error) => {
      throw new Error(`${error.message}\nThe page: ${JSON.stringify({ ...(await look(page)), problems })}`);
    });
  const shows = (message) =>
    step(`the page shows "${message}"`, async () => isDeepStrictEqual(await look(page), { ...LOOK, report, message }));
  const hasOverlay = async () => {
    const texts = page.frames().map((frame) => frame.evaluate("document.body.innerText").catch(() => ""));
    return SYNTAX_ERROR.test((await Promise.all(texts)).join());
  };

  let isConnected = false;
  page.on("websocket", (socket) => socket.on("framereceived", () => (isConnected = true)));
  page.on("response", (response) => (isConnected ||= /event-stream/.test(response.headers()["content-type"])));
  page.on("console", (line) => side.log(`browser: ${line.text().slice(0, 300)}`));
  page.on("websocket", (socket) =>
    socket.on("framereceived", ({ payload }) => side.log(`socket: ${payload.slice(0, 300)}`)),
  );
  page.on("response", (response) => side.log(`${response.status()} ${response.url()}`));
  await page.goto(url);
  await shows("first edition");
  await step("the page has connected", () => isConnected);
  assert.deepStrictEqual(problems, []);

  await page.evaluate("window.wasKept = true");
  write('"second edition"');
  await shows("second edition");
  const isHot = await page.evaluate("window.wasKept === true");

  const printed = server.output.length;
  write("");
  await step("the terminal names the error", () => SYNTAX_ERROR.test(server.output.slice(printed)));
  if (overlay) await step("the page names the error", hasOverlay);

  write('"third edition"');
  await shows("third edition");
  await step("the page no longer names the error", async () => !(await hasOverlay()));
  return { isHot, output: server.output };
}

exports.serves = (options = {}) => ({
  title: options.script ?? "start",
  /** It asserts all that it needs to by itself, and webpack 4 only shows that it asks for the right things. */
  standsAlone: true,
  async observe(side) {
    const { isHot, output } = await develop(side, options);
    assert.strictEqual(isHot, options.hot ?? true, "Whether an edit came without a reload");
    if (side.major === 5) assert.deepStrictEqual(deprecationsIn(output), []);
  },
});
