const http = require("http");
const https = require("https");

/** Sends one request for a file below `site`, and rejects unless the server accepts it. */
exports.send = (method, site, name, body) =>
  new Promise((resolve, reject) => {
    const url = new URL(name.split("/").map(encodeURIComponent).join("/"), site.replace(/\/?$/, "/"));
    const fail = (reason) => reject(new Error(`${method} ${name} failed: ${reason}`));
    const request = (url.protocol === "https:" ? https : http).request(url, { method, timeout: 30_000 }, (response) => {
      const { statusCode } = response.resume();
      // A deploy that is tried again may find the file already deleted.
      if (statusCode < 300 || (method === "DELETE" && statusCode === 404)) resolve();
      else fail(`status ${statusCode}`);
    });
    request.on("timeout", () => request.destroy(new Error("no answer")));
    request.on("error", (error) => fail(error.message));
    request.end(body);
  });
