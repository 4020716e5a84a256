// The browser's proxy. It answers for the site from the folder and passes nothing on, so no other host is reached.
import { createReadStream, readFileSync } from "fs";
import { createServer } from "http";
import type { AddressInfo, Socket } from "net";
import { pipeline } from "stream";
import { extensionOf } from "../output/folder";
import { ORIGIN, parseUrl } from "../output/public-path";
import type { Site } from "../output/references";
import { fileAt } from "../output/references";

const TYPES: Record<string, string | undefined> = {
  ".html": "text/html",
  ".htm": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".cjs": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".xml": "application/xml",
  ".txt": "text/plain",
};

export interface Answer {
  status: number;
  /** Browsers know images, fonts and media by their content. */
  headers: Record<string, string>;
  path?: string;
  body?: string;
}

/** What is opened: a URL, and for a page that was made up, its HTML. */
export interface Address {
  url: string;
  html?: string;
}

export const isServed = (url: URL, site: Site): boolean =>
  url.origin === ORIGIN || site.publicPath.namesFor(url).length > 0;

export function answer(url: URL, isNavigation: boolean, site: Site, opened: Address): Answer {
  const headers: Answer["headers"] = { "access-control-allow-origin": "*" };
  if (opened.html !== undefined && url.href === opened.url) {
    return { status: 200, headers: { "content-type": "text/html; charset=utf-8" }, body: opened.html };
  }
  // A single-page app's server gives its page for any route.
  const isRoute = isNavigation && url.origin === ORIGIN && !extensionOf(url.pathname);
  const file = site.files.get(fileAt(url, site) ?? (isRoute ? "index.html" : ""));
  if (!file) return { status: 404, headers, body: "" };
  const type = TYPES[extensionOf(file.name)];
  const needsCharset =
    type === "text/html" && !/charset\s*=/i.test(readFileSync(file.path).toString("latin1", 0, 4096));
  if (type) headers["content-type"] = needsCharset ? `${type}; charset=utf-8` : type;
  return { status: 200, headers, path: file.path };
}

export interface Server {
  address: string;
  close(): void;
}

/** `respond` gives nothing for a URL of another host. */
export async function serve(respond: (url: URL, isNavigation: boolean) => Answer | undefined): Promise<Server> {
  const server = createServer((request, response) => {
    const url = /^http:/.test(request.url ?? "") && parseUrl(request.url ?? "");
    const given = url && respond(url, Boolean(request.headers.accept?.startsWith("text/html")));
    if (!given) return void request.socket.destroy();
    request.resume();
    response.writeHead(given.status, given.headers);
    if (given.path) pipeline(createReadStream(given.path), response, () => undefined);
    else response.end(given.body);
  });
  const sockets = new Set<Socket>();
  server.on("connection", (socket: Socket) => sockets.add(socket.on("close", () => sockets.delete(socket))));
  await new Promise<void>((listening, fail) => server.on("error", fail).listen(0, "127.0.0.1", listening));
  // The browser keeps the process alive for as long as it needs the server.
  server.unref();
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
