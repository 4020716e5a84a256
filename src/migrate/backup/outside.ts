// Output outside the project, which shows only once a build is under way, and so is saved by the building process.
import { readdirSync } from "fs";
import { join } from "path";
import { isShared, isWithin } from "../paths";
import { Snapshot } from "./snapshot";

/** The oldest first. */
export function outsideSnapshots(folder: string): Snapshot[] {
  const names = readdirSync(folder).filter((name) => /^outside-.*\.json$/.test(name));
  return names.sort().map((name) => Snapshot.open(join(folder, name.slice(0, -".json".length))));
}

let taken = 0;

/** Returns those of `paths` that no snapshot had yet. A shared folder is too much to save. */
export function saveOutside(paths: string[], project: string, folder: string): string[] {
  const outside = paths.filter((path) => !isWithin(path, project) && !isShared(path, [project]));
  const saved = outside.length > 0 ? outsideSnapshots(folder).map(({ root }) => root) : [];
  return outside.filter((path) => {
    if (saved.some((root) => isWithin(path, root))) return false;
    saved.push(Snapshot.take(path, join(folder, `outside-${Date.now()}-${process.pid}-${taken++}`)).root);
    return true;
  });
}
