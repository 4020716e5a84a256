import { resolve } from "path";
import type { Deployed } from "./deployed";
import type { RecordFile } from "./record";

/** The records of the instances that are being set up together, as the configs of one build are. */
const claims = new Map<string, History>();

/** What the last deploy that succeeded had: in the record if there is one, and otherwise in memory. */
export class History {
  private lastWritten: Deployed = [];
  private record?: RecordFile;

  constructor(private readonly recordOption: string | undefined) {}

  get recordPath(): string | undefined {
    return this.record?.path;
  }

  /** Call it as the plugin is applied to the first config of a build. */
  open(context: string): void {
    if (this.recordOption === undefined) return;
    const path = resolve(context, this.recordOption);
    if ((claims.get(path) ?? this) !== this) {
      throw new Error(
        `two instances have the record ${path}, and each would list the other's files as removed. ` +
          `Put one instance into all the configs, or give each a record of its own.`,
      );
    }
    claims.set(path, this);
    queueMicrotask(() => claims.delete(path));
    const { RecordFile } = require("./record") as typeof import("./record");
    this.record = new RecordFile(path);
  }

  /** The record is read for each deploy, since another process may have deployed meanwhile. */
  read(): Deployed {
    return this.record ? this.record.read() : this.lastWritten;
  }

  write(deployed: Deployed): void {
    this.record?.write(deployed);
    this.lastWritten = deployed;
  }

  /** Does nothing unless `deployed` is what was written last. */
  takeBack(deployed: Deployed, before: Deployed): void {
    if (this.lastWritten === deployed) this.write(before);
  }
}
