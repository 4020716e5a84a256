// webpack 4's stand-ins for Node's modules. They come from node-libs-browser, which the project installs.
import { existsSync } from "fs";
import { dirname, join } from "path";
import { orNothing } from "../../../support/file-queries";
import { oncePer } from "../../../support/memoize";
import { isObject } from "../../../support/plain-data";
import { KEPT_NODE_OPTIONS } from "../../catalogue/options";
import type { Build, Data, Options } from "../shapes";

const PACKAGE = "node-libs-browser";

/** Known here, so that a missing package can be asked for only by a build that needs it. */
export const POLYFILLED = (
  "assert buffer console constants crypto domain events http https os path punycode process querystring stream " +
  "_stream_duplex _stream_passthrough _stream_readable _stream_transform _stream_writable string_decoder sys timers " +
  "tty url util vm zlib"
).split(" ");

export const folderOfPolyfills = oncePer(({ compiler, folder }: Build): string | undefined => {
  const paths = [compiler.context, process.cwd(), folder, __dirname];
  return orNothing(() => dirname(require.resolve(`${PACKAGE}/package.json`, { paths })));
});

/** `setting` is the value in the `node` option. The result is the file, or the reason that there is none. */
export function polyfillFor(build: Build, module: string, setting: unknown, needed: string): string | Error {
  const folder = folderOfPolyfills(build);
  if (!folder) {
    return new Error(
      `${needed} is Node's, and webpack 4 took a version for browsers from ${PACKAGE}, which is not installed. ` +
        `Install it: npm install --save-dev ${PACKAGE}@2`,
    );
  }
  const file =
    setting === "mock" || setting === "empty"
      ? join(folder, "mock", `${setting === "mock" ? module : "empty"}.js`)
      : (require(folder) as Data)[module];
  if (typeof file === "string" && existsSync(file)) return file;
  return new Error(
    `${PACKAGE} has no ${setting === "mock" ? "mock" : "version"} of "${module}". Set it to "empty" or false in the node option.`,
  );
}

/** webpack 5 refuses the keys, and ignores them once it has validated the config. */
export function hideNodeOptions({ node }: Options, isOwn: (key: string) => boolean): void {
  if (!isObject(node)) return;
  for (const key of Object.keys(node)) if (!KEPT_NODE_OPTIONS.includes(key) && isOwn(key)) delete node[key];
}

export function showNodeOptions({ options, given }: Build): void {
  if (isObject(options.node)) options.node = { ...(given.node as Data), ...options.node };
}
