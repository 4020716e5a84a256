import { readFileSync } from "fs";
import { orNothing } from "../../../support/file-queries";
import { writeWhole } from "../backup/snapshot";

/** When a command ran, in milliseconds. While it runs, `until` is kept a little ahead of the clock. */
export interface Period {
  from: number;
  until: number;
}

const RENEW_MS = 1000;
/** A file's times come from a coarser clock, on some file systems in whole seconds. */
const SLACK_MS = 1000;

export const readPeriod = (file: string): Period | undefined =>
  orNothing(() => JSON.parse(readFileSync(file, "utf8")) as Period);

/** Returns the function that ends it. */
export function startPeriod(file: string): () => void {
  const from = Date.now() - SLACK_MS;
  // A build may remove the folder, and is not to fail for that.
  const write = (ahead: number): void =>
    orNothing(() => writeWhole(file, JSON.stringify({ from, until: Date.now() + ahead })));
  const timer = setInterval(() => write(3 * RENEW_MS), RENEW_MS);
  write(3 * RENEW_MS);
  return () => {
    clearInterval(timer);
    write(1);
  };
}
