// Which restored behaviours make a difference to a project, for the doctor.
import type { BehaviourId } from "../catalogue/behaviours";

export interface Reliance {
  id: BehaviourId;
  /** The option, file, package or name that it made a difference to. */
  subject: string;
  /** The line for plain webpack 5, where it is more exact than the catalogue's. */
  fix?: string;
}

type Listener = (reliance: Reliance) => void;

// A registered symbol, since the doctor and the project may each have a copy of this package.
const LISTENERS = Symbol.for("webpack-plugin-bridge.reliance");
const listeners = ((globalThis as { [LISTENERS]?: Listener[] })[LISTENERS] ??= []);
const reported = new Set<string>();

/** Hears of each once. A build that takes its modules from a cache does not meet what is in them. */
export function onReliance(listener: Listener): void {
  listeners.push(listener);
}

export const isRelianceHeard = (): boolean => listeners.length > 0;

export function noteReliance(id: BehaviourId, subject: string, fix?: string): void {
  const key = `${id} ${subject} ${fix}`;
  if (listeners.length === 0 || reported.has(key)) return;
  reported.add(key);
  for (const listener of listeners) listener({ id, subject, fix });
}
