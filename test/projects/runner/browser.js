const { once } = require("events");
const fs = require("fs");
const http = require("http");
const path = require("path");
const { chromium: driver } = require("playwright-core");
const { chromium } = require("../../support/programs");

const TYPES = { ".css": "text/css", ".html": "text/html", ".js": "text/javascript", ".svg": "image/svg+xml" };
let browser;

/** Hands `use` a page, and the list of what has gone wrong in it. */
exports.withPage = async (use) => {
  const { path: executablePath, flags } = chromium();
  browser ??= await driver.launch({ executablePath, args: flags, timeout: 180_000 });
  const page = await browser.newPage();
  const problems = [];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("response", (response) => {
    if (response.status() >= 400 && !/favicon|hot-update/.test(response.url())) problems.push(`No ${response.url()}`);
  });
  return use(page, problems).finally(() => page.close());
};

exports.closeBrowser = () => browser?.close();

/** What a visitor sees of the page that every project makes from common/. */
exports.look = (page) =>
  page
    .evaluate(
      `({
      message: document.querySelector("#message")?.textContent.trim(),
      report: document.querySelector("#report")?.textContent.trim(),
      colour: getComputedStyle(document.querySelector("#message") ?? document.body).color,
    })`,
    )
    // The page may be in the middle of a reload.
    .catch(() => ({}));

async function listen(handler) {
  const server = http.createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

exports.freePort = async () => {
  const server = await listen();
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
};

exports.withFolderServed = async (folder, use) => {
  const server = await listen((request, response) => {
    const name = decodeURIComponent(new URL(request.url, "http://127.0.0.1").pathname).replace(/\/$/, "/index.html");
    fs.readFile(path.join(folder, name), (error, content) => {
      response.writeHead(error ? 404 : 200, { "content-type": TYPES[path.extname(name)] ?? "text/plain" }).end(content);
    });
  });
  return use(`http://127.0.0.1:${server.address().port}`).finally(() => server.close().closeAllConnections());
};
