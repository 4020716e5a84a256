// webpack 4 told which import had failed through an error's `origin` and `dependencies`.
import { oncePer } from "../../../support/memoize";
import type { Member, Members } from "../scope/fit";
import { fit, property } from "../scope/fit";
import type { Block, Compilation, Dependency, Module } from "../shapes";

interface BuildError {
  name?: string;
  message?: string;
  module?: Module | null;
  loc?: unknown;
}

const fitted = new WeakSet<object>();

const dependenciesIn = (block: Block): Dependency[] => [...block.dependencies, ...block.blocks.flatMap(dependenciesIn)];

function failedDependencies({ module, message = "", loc }: BuildError): Dependency[] {
  const request = /Can't resolve '(.*?)' in '/.exec(message)?.[1];
  const candidates = module ? dependenciesIn(module).filter((dependency) => dependency.request) : [];
  const found = candidates.filter(
    (each) => each.request === request || JSON.stringify(each.loc) === JSON.stringify(loc),
  );
  return found.length > 0 || !request ? found : [{ request, loc }];
}

const NOT_FOUND: Members<BuildError> = {
  origin: property(({ module }) => module),
  dependencies: property(failedDependencies),
  missing: property(() => []),
};

/** With `bail` such an error reaches a plugin through a callback, and is in no list. */
export const fitNotFoundClass = oncePer(({ prototype }: { prototype: BuildError }) => fit(prototype, NOT_FOUND));

export const problemList: Member<Compilation> = property((_compilation, _scope, real) => {
  const problems = real() as (BuildError | string)[];
  for (const problem of problems) {
    if (typeof problem !== "object" || problem?.name !== "ModuleNotFoundError" || fitted.has(problem)) continue;
    fitted.add(problem);
    fit(problem, NOT_FOUND);
  }
  return problems;
});
