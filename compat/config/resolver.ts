// The parts of enhanced-resolve 5 that behaviours add steps to.
import { TAP_NAME } from "../bundler/listen";
import type { Hook } from "../bundler/shapes";
import type { Build, Data } from "./shapes";

export interface Request extends Data {
  request: string;
  path: string | false;
  descriptionFileData?: Data;
}

export type Resolved = (error?: Error | null, result?: unknown) => void;

export interface Resolver {
  hooks: { result: Hook };
  options: { fallback?: { name: string }[] };
  ensureHook(name: string): Hook;
  doResolve(hook: Hook, request: Request, message: string | null, context: object, callback: Resolved): void;
}

export function onResolver({ compiler }: Build, type: string, fn: (resolver: Resolver) => void): void {
  compiler.resolverFactory.hooks.resolver.for(type).tap(TAP_NAME, fn);
}
