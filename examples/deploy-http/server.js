// A server to try the recipe on. It keeps the files in memory, and listens on this machine only.
const http = require("http");

exports.createServer = () => {
  const files = new Map();
  return http.createServer((request, response) => {
    const { method, url } = request;
    const chunks = [];
    request.on("data", (chunk) => chunks.push(chunk));
    request.on("end", () => {
      if (method === "PUT") files.set(url, Buffer.concat(chunks));
      else if (!files.has(url)) response.statusCode = 404;
      else if (method === "DELETE") files.delete(url);
      response.end(method === "GET" ? files.get(url) : undefined);
    });
  });
};

if (require.main === module) {
  exports.createServer().listen(8081, "127.0.0.1", () => console.log("Listening on http://127.0.0.1:8081/"));
}
