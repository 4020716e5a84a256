// Gives a real object, or a class, members that answer only a wrapped plugin. All other code gets what was there.
import { types } from "util";
import type { Handler } from "../../bundler/shapes";
import type { Fn, Scope } from "./scope";
import { bindScope, currentScope, outside, peek } from "./scope";
import { noteUse } from "./uses";

/** Both functions see the real objects. */
export interface Member<Self> {
  get(this: void, self: Self, scope: Scope, real: () => unknown): unknown;
  /** Hears that a plugin has put a function in its place. */
  onReplace?(this: void, scope: Scope): void;
  /** Without it, a write goes to the real member. */
  set?(this: void, self: Self, value: never, scope: Scope, setReal: (value: unknown) => void): void;
}

export type Members<Self> = Record<string, Member<Self>>;

/** What a build script also uses while webpack is at work, and webpack itself seldom does. */
const FOR_BUILD_SCRIPTS = ["plugin", "toJson", "toString"];

export function fit<Self extends object>(target: Self, members: Members<Self>): void {
  const originals = Object.create(Object.getPrototypeOf(target) as object | null) as object;
  for (const [name, member] of Object.entries(members)) {
    const own = Object.getOwnPropertyDescriptor(target, name);
    if (own ? !own.configurable : !Object.isExtensible(target)) continue;
    if (own) Object.defineProperty(originals, name, own);
    const isRare = FOR_BUILD_SCRIPTS.includes(name);
    const isFree = !member.set && !(name in originals);
    // The receiver differs from the target when the target is a prototype.
    const setReal = (self: Self, value: unknown): void => {
      const receiver = self === target && !hasSetter(originals, name) ? originals : self;
      if (Reflect.set(originals, name, value, receiver)) return;
      Object.defineProperty(self === target ? originals : self, name, { value, writable: true, configurable: true });
    };
    // V8 keeps an added accessor, with all it closes over, in a shape that outlives the object. Not a redefined one.
    if (!own) Object.defineProperty(target, name, { value: undefined, configurable: true });
    Object.defineProperty(target, name, {
      configurable: true,
      enumerable: own?.enumerable ?? false,
      get(this: Self): unknown {
        const scope = currentScope(isRare);
        // A value that someone stored under a name that webpack no longer uses is theirs.
        if (!scope || (isFree && name in originals)) return Reflect.get(originals, name, this) as unknown;
        noteUse("member", this, name, scope);
        return peek(() => member.get(this, scope, () => Reflect.get(originals, name, this) as unknown));
      },
      set(this: Self, value: never): void {
        const scope = currentScope();
        if (scope && typeof value === "function") member.onReplace?.(scope);
        if (!scope || !member.set) return setReal(this, value);
        peek(() => member.set?.(this, value, scope, (real) => setReal(this, real)));
      },
    });
  }
}

function hasSetter(object: object | null, name: string): boolean {
  if (!object) return false;
  const own = Object.getOwnPropertyDescriptor(object, name);
  return own ? own.set !== undefined : hasSetter(Object.getPrototypeOf(object) as object | null, name);
}

export function property<Self>(get: Member<Self>["get"], set?: Member<Self>["set"]): Member<Self> {
  return { get, set };
}

/** A member whose old shape would mislead code that knows webpack 5. */
export function oldShape<Self>(member: Member<Self>): Member<Self> {
  return {
    get: (self, scope, real) => (scope.knowsWebpack5 ? real() : member.get(self, scope, real)),
    set: (self, value, scope, setReal) =>
      scope.knowsWebpack5 || !member.set ? setReal(value) : member.set(self, value, scope, setReal),
  };
}

/** A method that runs outside the scope, while the callbacks that it is given run inside. */
export function method<Self>(create: (self: Self, scope: Scope) => Handler): Member<Self> {
  return { get: (self, scope) => crossing(self, scope, (receiver) => create(receiver, scope)) };
}

/**
 * A `method` on top of the real one, which must be one that webpack does not warn of. A plugin may replace it with one
 * of its own, which then runs in its scope, and gets webpack's arguments through `toOld`.
 */
export function around<Self>(
  create: (original: Fn, self: Self, scope: Scope) => Handler,
  toOld: (args: unknown[]) => unknown[] = (args) => args,
): Member<Self> {
  return {
    get(self, scope, real) {
      const original = real();
      if (typeof original !== "function") return original;
      return crossing(self, scope, (receiver) => create((original as Fn).bind(receiver), receiver, scope));
    },
    set(self, value: unknown, scope, setReal) {
      // A class outlives the compilers that a scope knows.
      const isClass = Object.prototype.hasOwnProperty.call(self, "constructor");
      if (typeof value !== "function" || isClass || scope.knowsWebpack5) return setReal(value);
      const replacement = bindScope(scope, value as Handler);
      setReal(function (this: unknown, ...args: unknown[]) {
        return replacement.apply(this, toOld(bindCallbacks(currentScope(), args)));
      });
    },
  };
}

/** Methods that set webpack to work, which must not then run as if it were the plugin. */
export function leaving<Self>(names: string): Members<Self> {
  return Object.fromEntries(names.split(" ").map((name) => [name, around<Self>((original) => original)]));
}

function crossing<Self>(self: Self, scope: Scope, create: (receiver: Self) => Handler): Fn {
  return function (...args) {
    // A plugin that patches a method keeps ours, and webpack then calls it with callbacks of its own.
    const bound = bindCallbacks(currentScope() && scope, args);
    return outside(() => (create(!this || types.isProxy(this) ? self : (this as Self)) as Fn)(...bound));
  };
}

function bindCallbacks(caller: Scope | undefined, args: unknown[]): unknown[] {
  return args.map((arg) => (typeof arg === "function" ? bindScope(caller, arg as Handler) : arg));
}

/** The prototype that defines a member for an object. */
export function ownerOf(object: object, name: string): object | undefined {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (!prototype) return undefined;
  return Object.prototype.hasOwnProperty.call(prototype, name) ? prototype : ownerOf(prototype, name);
}
