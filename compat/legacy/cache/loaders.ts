// A module from the disk cache has not been through its loaders. So it stays off the disk if they may have told an
// old plugin something, or have worked on the compilation themselves.
import { listen, TAP_NAME } from "../../bundler/listen";
import type { Tap } from "../../bundler/shapes";
import { rootOf, webpackOf } from "../generation";
import { clientOf } from "../imports/clients";
import { packageOf, webpack5SupportOf } from "../scope/packages";
import type { Fn } from "../scope/scope";
import { scopesOf } from "../scope/scope";
import { scopeOfTap } from "../scope/taps";
import type { Compilation, Module } from "../shapes";
import { keepOffDisk } from "./off-disk";

interface LoaderContext {
  loaders?: { path?: string }[];
  loaderIndex: number;
}

const isOldLoader = (file: string | undefined): boolean =>
  file !== undefined && webpack5SupportOf(packageOf(file)) === "unknown";

export function followLoaders(compilation: Compilation): void {
  const compiler = rootOf(compilation.compiler);
  const hooks = webpackOf(compiler).NormalModule.getCompilationHooks(compilation);

  hooks.loader.intercept?.({
    register(tap: Tap): Tap {
      const scope = scopeOfTap(tap);
      if (!scope) return tap;
      const fn = (context: object, module: Module): void => {
        const added = additionsTo(context, () => (tap.fn as Fn)(context, module));
        if (scope.knowsWebpack5) return;
        // A handler that gives the loaders nothing is there to look.
        if (added.size === 0) keepOffDisk(module, compiler);
        // A flag or a name carries nothing back.
        for (const [key, value] of added)
          if (Object(value) === value) onRead(context, key, () => keepOffDisk(module, compiler));
      };
      return { ...tap, fn };
    },
  });

  const watchContext = (context: LoaderContext, module: Module): void => {
    for (const key of ["_compilation", "_compiler"]) {
      onRead(context, key, () => {
        if (isOldLoader(context.loaders?.[context.loaderIndex]?.path)) keepOffDisk(module, compiler);
      });
    }
  };
  listen({ hooks }, "loader", watchContext, { name: TAP_NAME, stage: Infinity });

  // A loader and a plugin from one package can meet in a variable of their own.
  const belongsToOldPlugin = (file: string): boolean =>
    isOldLoader(file) &&
    scopesOf(compiler).some(({ byPackage }) => byPackage.get(packageOf(file))?.knowsWebpack5 === false);
  listen(compilation, "succeedModule", (module: Module) => {
    const loaders = module.loaders?.map(({ loader }) => loader) ?? [];
    // An old loader's own class of error has no serializer.
    const hasOldProblems = Boolean(module.getWarnings() ?? module.getErrors()) && loaders.some(clientOf);
    if (hasOldProblems || loaders.some(belongsToOldPlugin)) keepOffDisk(module, compiler);
  });
}

type Key = string | symbol;

/** Without calling a getter, as some fail before the loaders run. */
const valuesOf = (object: object): Map<Key, unknown> =>
  new Map(
    Reflect.ownKeys(object).map((key) => {
      const own = Reflect.getOwnPropertyDescriptor(object, key);
      return [key, own?.get ?? own?.value];
    }),
  );

function additionsTo(object: object, change: () => void): Map<Key, unknown> {
  const before = valuesOf(object);
  change();
  return new Map([...valuesOf(object)].filter(([key, value]) => !before.has(key) || before.get(key) !== value));
}

function onRead(object: object, key: Key, listener: () => void): void {
  const own = Reflect.getOwnPropertyDescriptor(object, key);
  if (!own) return;
  let value: unknown = own.value;
  const isWatched = Reflect.defineProperty(object, key, {
    get: () => (listener(), own.get ? (own.get.call(object) as unknown) : value),
    set: own.set ?? ((next: unknown) => void (value = next)),
  });
  if (!isWatched) listener();
}
