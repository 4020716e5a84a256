const http = require("http");
const { StaticPageSlice } = require("../..");
const { createProject } = require("../support/project");

const marker = (name, attributes = "") => `<!-- inject:name="${name}" ${attributes}-->`;
const page = (body, head = "") => `<!doctype html><html><head>${head}</head><body>${body}</body></html>`;

/** Copies the folder pages/ into the output. */
function copyPages(host, pattern = {}) {
  const patterns = [{ from: "pages", ...pattern }];
  if (host.id === "rspack") return new host.webpack.CopyRspackPlugin({ patterns });
  if (host.satisfies("<4.40")) return new (require("copy-webpack-plugin5"))(patterns);
  return new (require(host.major === 4 ? "copy-webpack-plugin6" : "copy-webpack-plugin"))({ patterns });
}

const htmlPage = (host, options) => new (require(host.htmlPlugins[0]))(options);

/** Builds copies of `pages`, and resolves to the build's result with its `project`. */
async function buildCopies(host, pages, options, { files, ...config } = {}) {
  const inFolder = Object.entries(pages).map(([name, content]) => [`pages/${name}`, content]);
  const project = createProject(host, { ...Object.fromEntries(inFolder), ...files });
  const result = await project.attempt({ ...config, plugins: [copyPages(host), new StaticPageSlice(options)] });
  expect({ fatal: result.fatal, deprecations: result.deprecations }).toEqual({ fatal: undefined, deprecations: [] });
  return { ...result, project };
}

/** What one page becomes in a build that must have nothing to report. A Buffer for a Buffer. */
async function fill(host, content, options, config) {
  const { errors, warnings, project } = await buildCopies(host, { "index.html": content }, options, config);
  expect([...errors, ...warnings]).toEqual([]);
  return project.output("index.html", Buffer.isBuffer(content) ? null : "utf8");
}

/** The one error that a page causes. */
async function errorOf(host, content, options, config) {
  const { errors } = await buildCopies(host, { "index.html": content }, options, config);
  expect(errors).toHaveLength(1);
  return errors[0];
}

const servers = [];
afterEach(async () => {
  for (const server of servers.splice(0)) {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
});

/** A server on loopback, for the length of a test. The handler is also told the number of the request. */
async function serve(handler) {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push({ url: request.url, headers: request.headers, time: Date.now() });
    handler(request, response, requests.length);
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

module.exports = { buildCopies, copyPages, errorOf, fill, htmlPage, marker, page, serve };
