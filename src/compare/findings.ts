import type { Finding, FindingKind } from "./result";

export interface Observation {
  kind: FindingKind;
  message: string;
  where: string;
  details?: string[];
}

/** What to tell the user about a difference. */
export interface Advice {
  cause: string;
  fix: string;
}

/** Starts an obstacle that no browser or tool would remove. */
export const NO_CODE_RAN = "No code was run";

const MAX_DETAILS = 50;

/** Observations with the same message become one finding, so that a fault in 1,000 pages is told once. */
class FindingList {
  private readonly byMessage = new Map<string, { first: Finding; where: Set<string>; details: Set<string> }>();

  add({ kind, message, where, details = [] }: Observation, advice?: Advice): void {
    const key = `${message}\n${advice?.cause}`;
    const entry = this.byMessage.get(key) ?? {
      first: { kind, message, where: [], details: [], ...advice },
      where: new Set<string>(),
      details: new Set<string>(),
    };
    this.byMessage.set(key, entry);
    entry.where.add(where);
    for (const detail of details) if (entry.details.size < MAX_DETAILS) entry.details.add(detail);
  }

  toArray(): Finding[] {
    return [...this.byMessage.values()].map(({ first, where, details }) => ({
      ...first,
      where: [...where].sort(),
      details: [...details],
    }));
  }
}

export class Findings {
  readonly differences = new FindingList();
  readonly sharedFaults = new FindingList();
  readonly notes = new FindingList();
  readonly obstacles = new Set<string>();
  readonly notChecked = new Set<string>();
  readonly blockedRequests = new Set<string>();
}
