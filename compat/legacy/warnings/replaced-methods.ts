// An old plugin may put a method of its own in place of one that webpack 5 no longer calls.
import type { Owner } from "../../catalogue/entries";
import { UNCALLED_METHODS } from "../../catalogue/uncalled-methods";
import type { Scope } from "../scope/scope";
import { isForWebpack4, peek } from "../scope/scope";
import { warn } from "./warn";

export function noteReplacedMethod(owner: Owner, name: string, scope: Scope): void {
  const replacement = UNCALLED_METHODS[owner]?.get(name);
  if (!replacement || !isForWebpack4(scope)) return;
  warn(scope, {
    code: "LEGACY_METHOD_NEVER_CALLED",
    api: `${owner}.${name}`,
    problem: `it replaces ${owner}.${name}, which webpack 5 never calls. Its own version has no effect.`,
    replacement,
  });
}

const OWNERS: Record<string, Owner | undefined> = {
  Compilation: "compilation",
  Chunk: "chunk",
  Module: "module",
  NormalModule: "module",
  MainTemplate: "mainTemplate",
  ChunkTemplate: "chunkTemplate",
  ModuleTemplate: "moduleTemplate",
  JavascriptParser: "parser",
};

interface ServedClass {
  owner: Owner;
  prototype: object;
  user: string;
  methods: unknown[];
}

const served = new Map<object, ServedClass>();

const namesOf = (owner: Owner): string[] => [...(UNCALLED_METHODS[owner]?.keys() ?? [])];
const methodsOf = (owner: Owner, prototype: object): unknown[] => namesOf(owner).map((name) => read(prototype, name));

function read(prototype: object, name: string): unknown {
  try {
    return peek(() => Reflect.get(prototype, name) as unknown);
  } catch {
    // webpack 5 keeps some lost methods as getters that throw.
    return undefined;
  }
}

/** A package may patch a class as it loads, before there is a scope or a build. */
export function noteServedClass(exported: unknown, user: string): void {
  const owner = typeof exported === "function" ? OWNERS[peek(() => exported.name)] : undefined;
  if (!owner) return;
  const { prototype } = exported as { prototype: object };
  const known = served.get(prototype);
  const isPatched = known && patchedIn(known).length > 0;
  if (!isPatched) served.set(prototype, { owner, prototype, user, methods: methodsOf(owner, prototype) });
}

function patchedIn({ owner, prototype, methods }: ServedClass): string[] {
  const now = methodsOf(owner, prototype);
  return namesOf(owner).filter((_name, index) => now[index] !== methods[index]);
}

/** Call after a plugin's `apply`. The warning has the name of the package that imported the class. */
export function notePatchedClasses(scope: Scope): void {
  for (const each of served.values()) {
    const importer = { ...scope, plugin: each.user, knowsWebpack5: false, supportsWebpack5: false };
    for (const name of patchedIn(each)) noteReplacedMethod(each.owner, name, importer);
  }
}
