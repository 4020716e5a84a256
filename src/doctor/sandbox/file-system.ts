// Keeps the project as it was, by sending what Node's fs module does inside it to the mirror.
// This covers this process, and not the programs that a plugin starts.
import type * as Fs from "fs";
import { dirname, join, parse, resolve, sep } from "path";
import { fileURLToPath } from "url";
import { orNothing } from "../../../support/file-queries";
import type { Fn } from "../../../support/function";
import { plan } from "../trial/journal";
import type { Access } from "./mirror";
import { realPathInMirror, isMirrored, mergedListing, pathFor } from "./mirror";

type Accesses = (Access | "open" | undefined)[];

const fs = require("fs") as typeof Fs;

const ACCESS: Record<string, Accesses> = {
  "readFile stat lstat access exists readdir opendir readlink": ["read"],
  "writeFile mkdir mkdtemp": ["replace"],
  "appendFile truncate chmod chown utimes lchown lutimes": ["change"],
  "unlink rm rmdir": ["remove"],
  open: ["open"],
  "copyFile cp link": ["read", "replace"],
  symlink: [undefined, "replace"],
  rename: ["move", "replace"],
};

const DEVICE = /^(\/(dev|proc|sys)\/|\\\\[.?]\\(pipe|nul))/i;
const roots: string[] = [];
let isAllProtected = false;

export function protect(folder: string): void {
  const path = resolve(folder);
  if (path !== parse(path).root && !isProtected(path)) roots.push(path + sep);
}

const isProtected = (path: string): boolean =>
  isMirrored(path) ||
  ((isAllProtected ? !DEVICE.test(path) : roots.some((root) => (path + sep).startsWith(root))) &&
    !(path + sep).startsWith(plan.scratch + sep));

let isBusy = false;
let writes = 0;

export const hasWritten = (): boolean => writes > 0;

function redirected(path: string, access: Access): string | undefined {
  if (access !== "read") writes++;
  return pathFor(path, access);
}

/** Calls `work` if the argument is a protected path. */
function ifProtected<Result>(given: unknown, work: (path: string) => Result): Result | undefined {
  const name = given instanceof URL ? fileURLToPath(given) : Buffer.isBuffer(given) ? given.toString() : given;
  if (typeof name !== "string" || isBusy || !isProtected(resolve(name))) return undefined;
  // Node's own functions call each other through the patched module.
  isBusy = true;
  try {
    return work(resolve(name));
  } finally {
    isBusy = false;
  }
}

function accessOf(flags: unknown): Access {
  if (typeof flags === "number") return flags & (fs.constants.O_WRONLY | fs.constants.O_RDWR) ? "change" : "read";
  if (flags === "w") return "replace";
  return typeof flags === "string" && /[wa+]/.test(flags) ? "change" : "read";
}

/** The nearest package, and the repository or workspace that it is part of. */
function projectRoots(): string[] {
  const folders = [process.cwd()];
  while (folders[0] !== dirname(folders[0])) folders.unshift(dirname(folders[0]));
  const has = (folder: string, name: string): boolean => fs.existsSync(join(folder, name));
  const isWorkspace = (folder: string): boolean =>
    [".git", "pnpm-workspace.yaml", "lerna.json"].some((name) => has(folder, name)) ||
    Boolean(orNothing(() => fs.readFileSync(join(folder, "package.json"), "utf8").includes('"workspaces"')));
  return [...folders.filter((folder) => has(folder, "package.json")).slice(-1), ...folders.filter(isWorkspace)];
}

export function protectProject(): void {
  [...projectRoots(), process.cwd(), ...plan.project.configs.map((file) => dirname(file))].forEach(protect);
  // In a workspace the packages, and so their caches, are further up.
  const packages = /^.*?[\\/]node_modules(?=[\\/])/s.exec(plan.project.webpack.folder)?.[0];
  if (packages) protect(packages);
}

/** A command may deploy by copying to any folder. */
export function protectEverything(): void {
  isAllProtected = true;
}

export function startSandbox(): void {
  for (const [names, accesses] of Object.entries(ACCESS)) {
    const redirect: Patch = (args, call) =>
      call(
        args.map((arg, index) => {
          const access = accesses[index];
          return (
            (access && ifProtected(arg, (path) => redirected(path, access === "open" ? accessOf(args[1]) : access))) ??
            arg
          );
        }),
      );
    for (const name of names.split(" ")) {
      patch(fs, name, redirect);
      patch(fs, `${name}Sync`, redirect);
      patch(fs.promises, name, redirect);
    }
  }
  answer("readdir", (path, options) => mergedListing(path, typeof options === "function" ? {} : options));
  answer("realpath", realPathInMirror);
}

type Patch = (args: unknown[], call: (args: unknown[]) => unknown) => unknown;

/** Answers in place of each form of a function, where `find` has an answer. */
function answer(name: string, find: (path: string, options: unknown) => unknown): void {
  const forms: [object, string, (found: unknown, lastArgument: unknown) => unknown][] = [
    [fs, `${name}Sync`, (found) => found],
    [fs, name, (found, callback) => process.nextTick(callback as Fn, null, found)],
    [fs.promises, name, (found) => Promise.resolve(found)],
  ];
  for (const [holder, key, deliver] of forms) {
    const run: Patch = (args, call) => {
      const found = ifProtected(args[0], (path) => find(path, args[1]));
      return found ? deliver(found, args[args.length - 1]) : call(args);
    };
    patch(holder, key, run);
    patch(Reflect.get(holder, key) as object, "native", run);
  }
}

function patch(holder: object, name: string, run: Patch): void {
  const original = Reflect.get(holder, name) as Fn | undefined;
  const apply = (fn: Fn, self: unknown, args: unknown[]): unknown => run(args, (given) => fn.apply(self, given));
  if (original) Reflect.set(holder, name, new Proxy(original, { apply }));
}
