// Which files a build reads. Loaders seldom declare them all: Babel's config, PostCSS's plugins, a browserslist.
import fs from "fs";
import { tmpdir } from "os";
import { join, resolve } from "path";
import { fileURLToPath } from "url";
import { orNothing } from "../../../support/file-queries";

/** The file to which workers add what they read. */
export const WORKERS_READS = "WEBPACK_PLUGIN_BRIDGE_READS";

const { readFileSync, appendFileSync } = fs;
/** When each was first read. */
const reads = new Map<string, number>();
const written = new Set<string>();
let workersFile: string | undefined;
let workersOffset = 0;

export const readUnnoticed = (file: string): Buffer => readFileSync(file);

export function recordReads(): void {
  const parentsFile = process.env[WORKERS_READS];
  const noteRead = (file: string): void => {
    if (reads.has(file)) return;
    reads.set(file, Date.now());
    if (parentsFile)
      orNothing(() =>
        appendFileSync(parentsFile, `${JSON.stringify([file, Date.now()])}\n`, {
          flag: fs.constants.O_WRONLY | fs.constants.O_APPEND,
        } as never),
      );
  };
  for (const [owner, name] of [
    [fs, "readFileSync"],
    [fs, "readFile"],
    [fs.promises, "readFile"],
  ] as const)
    overhear(owner, name, noteRead);
  for (const [owner, name] of [
    [fs, "writeFileSync"],
    [fs, "writeFile"],
    [fs.promises, "writeFile"],
  ] as const) {
    overhear(owner, name, (file) => written.add(file));
  }
}

function overhear(owner: object, name: string, listener: (file: string) => void): void {
  const original = Reflect.get(owner, name) as (...args: unknown[]) => unknown;
  Reflect.set(owner, name, function (this: unknown, ...args: unknown[]) {
    const [path] = args;
    if (typeof path === "string") listener(resolve(path));
    else if (path instanceof URL && path.protocol === "file:") listener(fileURLToPath(path));
    return original.apply(this, args);
  });
}

/** Call before the process starts its workers. */
export function recordWorkersReads(): void {
  if (workersFile) return;
  const folder = fs.mkdtempSync(join(tmpdir(), "webpack-plugin-bridge-"));
  process.env[WORKERS_READS] = workersFile = join(folder, "reads");
  appendFileSync(workersFile, "");
  process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
}

/** What the build wrote itself is no input, even where it read it back. */
export function filesRead(): Map<string, number> {
  const text = (workersFile && orNothing(() => readFileSync(workersFile as string, "utf8"))) || "";
  const end = text.lastIndexOf("\n") + 1;
  for (const line of text.slice(workersOffset, end).split("\n").filter(Boolean)) {
    const [file, time] = JSON.parse(line) as [string, number];
    if (!reads.has(file)) reads.set(file, time);
  }
  workersOffset = end;
  return new Map([...reads].filter(([file]) => !written.has(file)));
}
