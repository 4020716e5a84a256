// `hooks.entryOption`, which dev servers call a second time after they have put their client into `entry`.
import { TAP_NAME } from "../../bundler/listen";

import { deriveHook } from "../events/derived-hook";
import { outside } from "../scope/scope";
import type { CallableHook, Compiler } from "../shapes";
import { toNewEntry, toOldEntry } from "./entry-option";

type Entries = Record<string, { import?: string[] }>;

interface Made {
  entries: Map<string, { dependencies: { request?: string }[] }>;
}

export function oldEntryOptionHook(compiler: Compiler): CallableHook {
  const hook = deriveHook(compiler.hooks.entryOption, {
    args: (context: string, entry: unknown) => [context, toOldEntry(entry)],
  });
  hook.call = (context, entry) => outside(() => callAgain(compiler, context, entry));
  return hook;
}

function callAgain({ hooks, options }: Compiler, context: unknown, oldEntry: unknown): unknown {
  const entry = toNewEntry(oldEntry, options.entry) as Entries | (() => Promise<Entries>);
  let latest = typeof entry === "function" ? {} : entry;
  // The last caller has the last word, so it chooses before the others.
  const stage = -hooks.finishMake.taps.length - 1;
  hooks.finishMake.tap({ name: TAP_NAME, stage }, (compilation: Made) => keepOnly(latest, compilation));
  const given = typeof entry === "function" ? async () => (latest = await entry()) : entry;
  return hooks.entryOption.call?.(context, given);
}

const chosen = new WeakSet<object>();

/** On webpack 4 an entry replaced an earlier one of its name. webpack 5 runs both, the earlier first. */
function keepOnly(latest: Entries, { entries }: Made): void {
  for (const [name, { import: requests = [] }] of Object.entries(latest)) {
    const entry = entries.get(name);
    if (!entry || chosen.has(entry)) continue;
    chosen.add(entry);
    const byRequest = new Map(entry.dependencies.map((dependency) => [dependency.request, dependency]));
    const kept = requests.flatMap((request) => byRequest.get(request) ?? []);
    // A plugin such as DllPlugin makes entries of its own kind.
    if (kept.length === requests.length) entry.dependencies = kept;
  }
}
