import { writeFileSync } from "fs";
import { join } from "path";
import { CannotRun } from "../../../support/cannot-run";
import type { Restored } from "../backup/backup";
import { Backup } from "../backup/backup";
import { shown } from "../paths";

const KILLED = "An earlier run of migrate was killed before it could put the project back";

export function describeSetAside(setAside: Restored["setAside"]): string[] {
  if (!setAside) return [];
  const { folder } = setAside;
  // Such as cache-loader's, which nobody will miss.
  const files = setAside.files.filter((file) => !/(^|[\\/])\.[\w-]*cache[\w-]*[\\/]/.test(shown(file)));
  if (files.length === 0) return [];
  const names = files.slice(0, 5).map(shown).join(", ") + (files.length > 5 ? ` and ${files.length - 5} more` : "");
  return [
    `While migrate ran, the build or someone else changed ${names}. That was undone, and the changed files are in ${shown(folder)}.`,
  ];
}

/** Puts back a project that a killed run has left. Resolves to what the user should be told. */
export async function recover(root: string, isDryRun: boolean): Promise<string[]> {
  const backup = Backup.open(root);
  const keepAsItIs = `To keep the project as it is now, delete ${shown(backup.folder)}.`;
  if (isDryRun) throw new CannotRun(`${KILLED}. Run migrate without --dry-run, which does that first. ${keepAsItIs}`);
  if (backup.isOfAnotherFolder)
    throw new CannotRun(`${KILLED}, and it has since been moved or copied. Run migrate where it was. ${keepAsItIs}`);
  const [edited] = backup.editedManifests() as (string | undefined)[];
  if (edited) {
    const original = join(backup.folder, "original-package.json");
    writeFileSync(original, backup.originalOf(edited));
    throw new CannotRun(
      `${KILLED}, and ${shown(edited)} has been edited since. To put the project back, copy ${shown(original)} over it and run migrate again. ${keepAsItIs}`,
    );
  }
  // What the killed run had started may still be on its way out.
  const lastAlive = (): number => Math.max(backup.lastWrittenAt, ...backup.periods().map(({ until }) => until));
  for (let turn = 0; lastAlive() > Date.now() && turn < 100; turn++)
    await new Promise((resolve) => setTimeout(resolve, 100));

  const { failures, setAside } = backup.restore(lastAlive());
  if (failures.length > 0) {
    const [{ path, cause }] = failures;
    throw new CannotRun(`${KILLED}, and ${shown(path)} still cannot be: ${cause.message} ${keepAsItIs}`);
  }
  return [`${KILLED}. It has been restored now.`, ...describeSetAside(setAside)];
}
