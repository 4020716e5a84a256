import { readFileSync } from "fs";
import { relative, sep } from "path";
import { orNothing } from "../../../support/file-queries";
import type { Destination } from "./destination";
import type { Entry } from "./ledger";
import { toBytes } from "./ledger";

/** A file of the output. It keeps its content when a later build or another process writes over it. */
export interface OutputFile {
  /** Relative to the output folder, with forward slashes and no `?query`. */
  readonly name: string;
  /** Absolute. */
  readonly path: string;
  /** In bytes. */
  readonly size: number;
  /** Whether it has an HTML extension or was made by an HTML plugin. */
  readonly isPage: boolean;
  /** A copy of the content, with what other plugins did to it once it was written. */
  read(): Buffer;
  /** A copy of the content as the bundler emitted it. */
  readAsEmitted(): Buffer;
  /** Whether a program that opens `path` now finds what `read()` gives. */
  isOnDisk(): boolean;
}

interface Place {
  destination: Destination;
  isDisk: boolean;
  /** Whether no compiler of this process has written to the folder since. */
  isCurrent: () => boolean;
}

const PAGE = /\.[sx]?html?$/i;

/** @internal */
export function createFile(path: string, entry: Entry, { destination, isDisk, isCurrent }: Place): OutputFile {
  const { content: emitted, stamp } = entry;
  let content = entry.edited ?? emitted;
  const isUntouched = (): boolean => isCurrent() && destination.stampOf(path) === stamp;
  // The file system is asked first, since it may change what it is given. A write can also come during the reading.
  const latest = (): Buffer => {
    const bytes = isUntouched() && destination.read(path);
    return (content = bytes && isUntouched() ? bytes : toBytes(content));
  };
  return {
    name: relative(destination.dir, path).split(sep).join("/"),
    path,
    isPage: Boolean(entry.maker) || PAGE.test(path),
    get size() {
      return (isUntouched() ? destination.sizeOf(path) : undefined) ?? latest().length;
    },
    read: () => Buffer.from(latest()),
    readAsEmitted: () => Buffer.from(toBytes(emitted)),
    isOnDisk: () => (isDisk && isUntouched()) || (orNothing(() => readFileSync(path).equals(latest())) ?? false),
  };
}
