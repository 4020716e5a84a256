// webpack's stats change with every build, but a server may find its files through three of their tables.
import { orNothing } from "../../../support/file-queries";
import { isObject } from "../../../support/plain-data";
import { ADVICE } from "../advice";
import type { Findings } from "../findings";
import { textOf } from "../output/folder";
import type { Builds } from "../output/pairs";
import type { Site } from "../output/references";

const TABLES = ["assetsByChunkName", "entrypoints", "namedChunkGroups"];
/** Any other is more likely for an analyser. */
const FOR_A_SERVER = /loadable|manifest|assets|client|server|ssr/i;

export function checkStats({ before, after }: Builds, findings: Findings): void {
  for (const [where, { kind }] of before.files) {
    if (kind !== "by-product" || !where.endsWith(".json") || !after.files.has(where)) continue;
    const now = shapesIn(where, after);
    const details = [...shapesIn(where, before)].flatMap(([key, was]) => {
      const is = now.get(key);
      return is === was ? [] : is ? `${key} was ${was}, and is now ${is}` : `${key} is gone`;
    });
    if (details.length === 0) continue;
    const seen = { kind: "manifest" as const, message: "A stats file lists its files in another way.", where, details };
    if (FOR_A_SERVER.test(where.replace(/.*\//, ""))) findings.differences.add(seen, ADVICE.stats);
    else findings.notes.add(seen);
  }
}

/** By table and name, without the names that webpack makes up for split chunks. */
function shapesIn(name: string, { files }: Site): Map<string, string> {
  const file = files.get(name);
  const stats = file && orNothing(() => JSON.parse(textOf(file)) as unknown);
  const rows = TABLES.flatMap((table) =>
    Object.entries(isObject(stats) && isObject(stats[table]) ? stats[table] : {})
      .filter(([key]) => !key.includes("~"))
      .map(([key, value]) => [`${table} › ${key}`, shapeOf(isObject(value) ? value.assets : value)] as const),
  );
  return new Map(rows);
}

function shapeOf(files: unknown): string {
  if (!Array.isArray(files)) return "a name";
  return files.some(isObject) ? "a list of objects" : "a list of names";
}
