import { groupBy } from "../collections";
import { fitsHashedName, hasHash, isNumbered, withoutHash } from "../hashes";
import type { Both } from "../result";
import type { OutputFile } from "./folder";
import { extensionOf } from "./folder";
import type { Site } from "./references";

/** Two builds, and which file of the one became which of the other. */
export interface Builds extends Both<Site> {
  successors: Map<string, string>;
  predecessors: Map<string, string>;
}

export function pairFiles(before: Site, after: Site): Builds {
  const successors = new Map<string, string>();
  const predecessors = new Map<string, string>();
  const pair = (old: OutputFile, now: OutputFile): void => {
    successors.set(old.name, now.name);
    predecessors.set(now.name, old.name);
  };
  const unpaired = (): Both<OutputFile[]> => ({
    before: [...before.files.values()].filter(({ name }) => !successors.has(name)),
    after: [...after.files.values()].filter(({ name }) => !predecessors.has(name)),
  });
  const pairBy = (keyOf: (file: OutputFile) => string | false): void => {
    const rest = unpaired();
    const candidates = groupBy(rest.after, (file) => keyOf(file) || "");
    for (const [key, files] of groupBy(rest.before, (file) => keyOf(file) || "")) {
      const others = (key && candidates.get(key)) || [];
      const bySize = (a: OutputFile, b: OutputFile): number => a.bytes - b.bytes;
      files.sort(bySize);
      others.sort(bySize).forEach((other, at) => at < files.length && pair(files[at], other));
    }
  };
  const isNamedByHash = (name: string): boolean => /(^|\/)#(\.\w+)+$/.test(withoutHash(name));
  pairBy(({ name }) => name);
  pairBy(({ name, digest }) => hasHash(name) && `${withoutHash(name)} ${digest}`);
  pairBy(({ name }) => hasHash(name) && !isNumbered(name) && !isNamedByHash(name) && withoutHash(name));

  const rest = unpaired();
  const shapeOf = ({ name }: OutputFile): string => `${name.length} ${name.slice(0, 3)} ${extensionOf(name)}`;
  const isPlain = ({ name }: OutputFile): boolean => !hasHash(name);
  for (const [plain, hashed, join] of [
    [rest.before, rest.after, pair],
    [rest.after, rest.before, (now: OutputFile, old: OutputFile) => pair(old, now)],
  ] as const) {
    const candidates = groupBy(hashed, shapeOf);
    for (const file of plain.filter(isPlain)) {
      const group = candidates.get(shapeOf(file)) ?? [];
      const at = group.findIndex(({ name }) => !isNumbered(name) && fitsHashedName(file.name, name));
      if (at >= 0) join(file, group.splice(at, 1)[0]);
    }
  }
  return { before, after, successors, predecessors };
}

export function pairedFiles({ before, after, successors }: Builds): Both<OutputFile>[] {
  return [...successors].map(([old, now]) => ({
    before: before.files.get(old) as OutputFile,
    after: after.files.get(now) as OutputFile,
  }));
}
