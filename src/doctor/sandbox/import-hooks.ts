// Does for `import()` what require-hooks.ts does for `require`. Node runs it on a thread of its own, outside the sandbox.
import { existsSync } from "fs";

interface Context {
  parentURL?: string;
}

type Next = (specifier: string, context: Context) => Promise<unknown>;

/** The URL of the mirror. */
let mirror = "";

export function initialize(data: string): void {
  mirror = data;
}

const mirrorOf = (url: string): string => mirror + url.slice("file://".length).replace(/^(\/[a-z]):/i, "$1");

function originalOf(url: string): string {
  if (!url.startsWith(`${mirror}/`)) return url;
  const rest = url.slice(mirror.length);
  return `file://${process.platform === "win32" ? rest.replace(/^\/[a-z]/i, "$&:") : rest}`;
}

export function resolve(specifier: string, context: Context, next: Next): Promise<unknown> {
  const { parentURL } = context;
  const isRelative = /^\.{0,2}\//.test(specifier) && parentURL?.startsWith("file:");
  if (!isRelative && !specifier.startsWith("file:")) {
    return next(specifier, { ...context, parentURL: parentURL && originalOf(parentURL) });
  }
  const original = originalOf(new URL(specifier, parentURL).href);
  const copy = mirrorOf(original);
  return next(existsSync(new URL(copy)) ? copy : original, context);
}
