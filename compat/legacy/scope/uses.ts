// Tells the doctor when code is given a piece of the old API.
import type { Owner } from "../../catalogue/entries";
import type { Scope } from "./scope";

export interface OldApiUse {
  /** `late-write` is one to an asset after sealing, and `returned-data` a handler's that webpack 5 would refuse. */
  kind: "member" | "hook" | "late-write" | "returned-data";
  /** The object whose member or hook it is. */
  holder: object;
  /** Given for a hook. */
  owner?: Owner;
  name: string;
  knowsWebpack5: boolean;
}

type Listener = (use: OldApiUse) => void;

// A registered symbol, since the doctor and the project may each have a copy of this package.
const LISTENERS = Symbol.for("webpack-plugin-bridge.old-api-use");
const listeners = ((globalThis as { [LISTENERS]?: Listener[] })[LISTENERS] ??= []);

/** The listener is called on the user's stack, and for members that are the same on webpack 5 too. */
export function onOldApiUse(listener: Listener): void {
  listeners.push(listener);
}

export function noteUse(
  kind: OldApiUse["kind"],
  holder: object,
  name: string,
  { knowsWebpack5 }: Scope,
  owner?: Owner,
): void {
  for (const listener of listeners) listener({ kind, holder, owner, name, knowsWebpack5 });
}
