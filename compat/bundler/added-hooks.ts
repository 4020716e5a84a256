import { oncePer } from "../../support/memoize";
import type { Hook, Tapable } from "./shapes";

/** Hooks that wrapped plugins added to an object's `hooks`, which webpack 5 freezes. */
export const addedHooksOf = oncePer<Tapable, Map<string, Hook>>(() => new Map());
