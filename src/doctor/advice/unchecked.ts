// What a report does not vouch for. Each item completes "Not checked: …".
import type { Subject } from "../protocol";

/** One item about all the names, or none if there are none. */
export const listed = (names: string[], describe: (all: string) => string): string[] =>
  names.length > 0 ? [describe([...new Set(names)].join(", "))] : [];

export function idlePlugins({ handlers }: { handlers: Map<string, "tapped" | "ran"> }, subjects: Subject[]): string[] {
  const namesOf = (test: (subject: Subject) => unknown): string[] => subjects.filter(test).map(({ name }) => name);
  return [
    ...listed(
      namesOf(({ isSkipped }) => isSkipped),
      (all) => `${all}, left out by --skip`,
    ),
    ...listed(
      namesOf(({ id, kind, isBuiltIn }) => kind === "plugin" && !isBuiltIn && handlers.get(id) === "tapped"),
      (all) => `${all}, whose handlers never ran`,
    ),
  ];
}
