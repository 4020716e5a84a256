// Under `run` a build script holds the real compiler, and has no `apply` to run in a scope. So outside any scope the
// stack tells whether it is the script that asks. That is too slow while webpack builds, when it is not done.
import { listen, TAP_NAME } from "../../bundler/listen";
import type { Compiler } from "../../bundler/shapes";
import { foreignCallingFile } from "./caller";
import { packageOf, webpack5SupportOf } from "./packages";
import type { Scope } from "./scope";
import { createScope, findScriptsWith } from "./scope";

const KEPT_COMPILERS = 16;
const WEBPACKS_HELPERS = /[\\/]node_modules[\\/](webpack-sources|watchpack|minimizer-webpack-plugin)[\\/]/;

/** The newest first. Bounded, so that a process that makes many does not keep them all. */
const compilers: Compiler[] = [];
const scopes = new Map<string, Scope>();
const building = new Set<Compiler>();
let isJustCreated = false;

export function scriptScopeOf(name: string): Scope {
  if (!scopes.has(name)) scopes.set(name, createScope(name, compilers));
  return scopes.get(name) as Scope;
}

export function serveScripts(created: readonly Compiler[]): void {
  compilers.unshift(...created);
  compilers.length = Math.min(compilers.length, Math.max(KEPT_COMPILERS, created.length));
  created.forEach(followBuilds);
  isJustCreated = true;
  process.nextTick(() => (isJustCreated = false));
  findScriptsWith(findScript);
}

function findScript(isRare: boolean): Scope | undefined {
  const file = (isRare || isJustCreated || building.size === 0) && foreignCallingFile(compilers);
  if (!file || WEBPACKS_HELPERS.test(file)) return undefined;
  const folder = packageOf(file);
  const scope = scriptScopeOf(folder.replace(/^.*[\\/]node_modules[\\/]/, "") || "The project");
  scope.knowsWebpack5 ||= webpack5SupportOf(folder) === "only";
  return scope;
}

function followBuilds(compiler: Compiler): void {
  let isOver = true;
  listen(compiler, "compile", () => {
    isOver = false;
    // A script goes on tapping hooks after it has called run().
    process.nextTick(() => isOver || building.add(compiler));
  });
  const end = (): void => void ((isOver = true), building.delete(compiler));
  for (const hook of ["done", "failed", "watchClose"])
    listen(compiler, hook, end, { name: TAP_NAME, stage: -Infinity });
}
