// What differs for one of webpack 5's classes of module or dependency, and not for all of them.
import { fit, oldShape, property } from "../scope/fit";

/** Plugins tell kinds apart by `constructor.name`. */
const OLD_NAMES: [RegExp, string][] = [
  [/^(Javascript|Json|Asset|(As|S)yncWasm)Module$/, "NormalModule"],
  [/^ESM(?=\w+Dependency$)/, "Harmony"],
  [/^EntryDependency$/, "SingleEntryDependency"],
];

/** The name that is imported, which is now the first of a path. */
const importedName = property(({ ids }: { ids?: string[] }) => ids?.[0] ?? null);

export function fitSubclass(prototype: object): void {
  if (Reflect.has(prototype, "getIds")) fit(prototype, { id: importedName });
  const { constructor } = prototype;
  const [pattern, old] = OLD_NAMES.find(([each]) => each.test(constructor.name)) ?? [];
  if (!pattern || !old) return;
  const name = constructor.name.replace(pattern, old);
  fit(constructor, { name: oldShape(property(() => name)) });
}
