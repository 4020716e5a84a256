// What was deployed, kept in a file from one process to the next.
import { randomBytes } from "crypto";
import * as fs from "fs";
import { dirname } from "path";
import { messageOf } from "../../../support/describe-value";
import { orNothing } from "../../../support/file-queries";
import type { Deployed } from "./deployed";
import { formatRecord, parseRecord } from "./record-format";

const AFRESH = "delete it to deploy every file and remove none";

export class RecordFile {
  constructor(readonly path: string) {}

  /** Throws if the file cannot be trusted. It is then left alone, since it may be someone else's, or be mended. */
  read(): Deployed {
    let text: string;
    try {
      text = fs.readFileSync(this.path, "utf8");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
      throw this.refusal(`cannot be read (${messageOf(error)})`, "Set the record option to the path of a file.");
    }
    const record = parseRecord(text);
    if (!("problem" in record)) return record;
    const fix = record.isNewer ? "Update webpack-plugin-bridge" : "Restore it, name another file";
    throw this.refusal(record.problem, `${fix}, or ${AFRESH}.`);
  }

  /** At once and whole, so that an interruption leaves either the old record or the new one. */
  write(deployed: Deployed): void {
    // Only after a first deploy that was taken back.
    if (deployed.length === 0) return fs.unlinkSync(this.path);
    const text = formatRecord(deployed);
    // Writing the same again could set off a watcher.
    if (orNothing(() => fs.readFileSync(this.path, "utf8")) === text) return;
    const target = orNothing(() => fs.realpathSync(this.path)) ?? this.path;
    const draft = `${target}.${randomBytes(6).toString("hex")}.tmp`;
    try {
      fs.mkdirSync(dirname(target), { recursive: true });
      writeThrough(draft, text);
      fs.renameSync(draft, target);
    } catch (cause) {
      orNothing(() => fs.unlinkSync(draft));
      const message =
        `The files were deployed, but the record ${this.path} could not be written (${messageOf(cause)}). ` +
        `Make its folder writable. Until then each deploy is compared with an older one.`;
      throw Object.assign(new Error(message), { cause });
    }
  }

  private refusal(problem: string, fix: string): Error {
    return new Error(`Nothing was deployed, since the record ${this.path} ${problem}. ${fix}`);
  }
}

function writeThrough(path: string, text: string): void {
  const descriptor = fs.openSync(path, "wx");
  try {
    fs.writeFileSync(descriptor, text);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
