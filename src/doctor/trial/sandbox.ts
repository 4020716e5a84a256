// Keeps the project as it was. A write inside it goes to the mirror instead, and is read back from there.
// This covers Node's fs module in this process, and not the programs that a plugin starts.
import type * as Fs from "fs";
import { dirname, join, parse, resolve, sep } from "path";
import { fileURLToPath } from "url";
import type { Fn } from "./handlers";
import { layout, plan } from "./journal";

/** What a function does to the path in one of its arguments. */
type Access = "read" | "replace" | "change" | "remove" | "open" | undefined;

const fs = require("fs") as typeof Fs;
const real = { ...fs };

const ACCESS: Record<string, Access[]> = {
  "readFile stat lstat access exists readdir opendir readlink": ["read"],
  "writeFile mkdir mkdtemp": ["replace"],
  "appendFile truncate chmod chown utimes lchown lutimes": ["change"],
  "unlink rm rmdir": ["remove"],
  open: ["open"],
  "copyFile cp link": ["read", "replace"],
  symlink: [undefined, "replace"],
  rename: ["change", "replace"],
};

const roots: string[] = [];

export const mirrorOf = (path: string): string => join(layout.mirror, resolve(path).replace(/^([a-z]):/i, "$1"));

export function protect(folder: string): void {
  const path = resolve(folder);
  if (path !== parse(path).root) roots.push(path + sep);
}

const isProtected = (path: string): boolean =>
  roots.some((root) => (path + sep).startsWith(root)) && !(path + sep).startsWith(plan.scratch + sep);

let isRedirecting = false;

function redirect(given: unknown, access: Access, flags: unknown): unknown {
  const name = given instanceof URL ? fileURLToPath(given) : Buffer.isBuffer(given) ? given.toString() : given;
  if (!access || typeof name !== "string" || isRedirecting || !isProtected(resolve(name))) return given;
  // Node's own functions call each other through the patched module.
  isRedirecting = true;
  try {
    return pathFor(resolve(name), access === "open" ? accessOf(flags) : access) ?? given;
  } finally {
    isRedirecting = false;
  }
}

function accessOf(flags: unknown): Access {
  if (typeof flags === "number") return flags & (fs.constants.O_WRONLY | fs.constants.O_RDWR) ? "change" : "read";
  return typeof flags === "string" && /[wa+]/.test(flags) ? "change" : "read";
}

function pathFor(path: string, access: Access): string | undefined {
  const copy = mirrorOf(path);
  const isCopied = real.existsSync(copy);
  if (access === "read") return isCopied && !(isFolder(copy) && isFolder(path)) ? copy : undefined;
  if (isCopied) return copy;
  if (real.existsSync(dirname(path))) real.mkdirSync(dirname(copy), { recursive: true });
  // The call must find what it would have found.
  if (isFolder(path)) real.mkdirSync(copy);
  else if (access !== "replace" && real.existsSync(path)) {
    real.writeFileSync(copy, access === "remove" ? "" : real.readFileSync(path));
  }
  return copy;
}

const isFolder = (path: string): boolean => real.existsSync(path) && real.statSync(path).isDirectory();

export function startSandbox(): void {
  let root = process.cwd();
  while (root !== dirname(root) && !real.existsSync(join(root, "package.json"))) root = dirname(root);
  for (const folder of [root, process.cwd(), ...plan.project.configs.map((file) => dirname(file))]) protect(folder);
  // In a workspace the packages, and so their caches, are further up.
  if (plan.project.webpack.folder.includes("node_modules")) {
    protect(plan.project.webpack.folder.replace(/(node_modules).*/s, "$1"));
  }

  for (const [names, accesses] of Object.entries(ACCESS)) {
    for (const name of names.split(" ")) {
      patch(fs, name, accesses);
      patch(fs, `${name}Sync`, accesses);
      patch(fs.promises, name, accesses);
    }
  }
}

function patch(holder: object, name: string, accesses: Access[]): void {
  const original = Reflect.get(holder, name) as Fn | undefined;
  if (!original) return;
  const apply = (_fn: Fn, self: unknown, args: unknown[]): unknown =>
    original.apply(
      self,
      args.map((arg, index) => redirect(arg, accesses[index], args[1])),
    );
  Reflect.set(holder, name, new Proxy(original, { apply }));
}
