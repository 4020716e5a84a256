type Callable = ((...args: never[]) => unknown) | (new (...args: never[]) => unknown);
type Functions<Module> = { [Name in keyof Module as Module[Name] extends Callable ? Name : never]: Module[Name] };

/** A module's functions and classes, which load the module when the first of them is called. */
export function lazily<Module extends object>(load: () => Module): Functions<Module> {
  let loaded: Module | undefined;
  return new Proxy({} as Functions<Module>, {
    get: (_blank, name) =>
      function (...args: unknown[]): unknown {
        const real = Reflect.get((loaded ??= load()), name) as (...args: unknown[]) => unknown;
        return new.target ? Reflect.construct(real, args) : real(...args);
      },
  });
}
