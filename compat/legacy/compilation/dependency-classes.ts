// A plugin's own classes of dependency, with the factories and templates that it registers for them.
import type { Callback } from "../../bundler/shapes";
import { keepClassOffDisk, regenerate } from "../cache/off-disk";
import type { Members } from "../scope/fit";
import { oldShape, property } from "../scope/fit";
import { scopedHandler } from "../scope/handlers";
import { amended } from "../scope/overlay";
import type { Fn, Scope } from "../scope/scope";
import type { Compilation, Compiler, Data, Hooks } from "../shapes";

interface ModuleFactory {
  hooks?: Hooks;
  create?: (data: Data, callback: Callback) => void;
}

interface Template {
  apply?: Fn;
}

/** A factory of the plugin's own makes modules of its own class, which need its scope. */
function scopedFactory(factory: ModuleFactory, scope: Scope, compiler: Compiler): ModuleFactory {
  const { hooks, create } = factory;
  if (hooks || !create) return factory;
  const createModule = (data: Data, callback: Callback): void =>
    create.call(factory, data, (error, module) => {
      if (module && "identifier" in Object(module)) keepClassOffDisk(module.constructor, compiler);
      callback(error, module);
    });
  return Object.assign(Object.create(factory) as ModuleFactory, {
    create: scopedHandler(scope, "create", "async", createModule),
  });
}

function followedTemplate(template: Template, _scope: Scope, compiler: Compiler): Template {
  // One that takes no source writes no code.
  if (template.apply?.length) regenerate(["codeGeneration", "assets"], compiler);
  return template;
}

const registering = <Value>(adapt: (value: Value, scope: Scope, compiler: Compiler) => Value) =>
  oldShape<Compilation>(
    property(({ compiler }, scope, real) => {
      const table = real() as Map<unknown, Value> | undefined;
      const set = (kind: unknown, value: Value): unknown => {
        keepClassOffDisk(kind, compiler);
        return table?.set(kind, adapt(value, scope, compiler));
      };
      return table && amended(table, { set: () => set });
    }),
  );

export const DEPENDENCY_CLASSES: Members<Compilation> = {
  dependencyFactories: registering(scopedFactory),
  dependencyTemplates: registering(followedTemplate),
};
