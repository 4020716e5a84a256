// A plugin that measures or traces others hands them a stand-in for the compiler, and more of them for whatever its
// hooks pass on. webpack, its plugins and this package all key their state on the real objects.
import { inspect, types } from "util";
import type { Compiler } from "./shapes";

/** The object behind proxies and `Object.create()`. A stand-in that does not lead to it comes back as it is. */
export function unwrap<Real extends object>(given: Real): Real {
  if (Object(given) !== given) return given;
  const inner = types.isProxy(given) ? targetOf(given) : (Object.getPrototypeOf(given) as object | null);
  // Neither a class's prototype, nor the blank target of a proxy that forwards everything elsewhere.
  if (!inner || Object.keys(inner).length === 0 || Object.hasOwnProperty.call(inner, "constructor")) return given;
  const [outer, behind] = [given, inner] as { options?: unknown }[];
  const isSame = types.isProxy(given)
    ? Object.keys(given).every((key) => key in inner)
    : outer.options !== undefined && outer.options === behind.options;
  return isSame ? unwrap(inner as Real) : given;
}

/** Inspecting is the one way to a proxy's target that does not depend on its traps. */
function targetOf(proxy: object): object | undefined {
  const found: object[] = [];
  function reveal(this: object): string {
    found.push(this);
    return "";
  }
  if (Object.hasOwnProperty.call(proxy, inspect.custom)) return undefined;
  if (!Reflect.defineProperty(proxy, inspect.custom, { value: reveal, configurable: true })) return undefined;
  inspect(proxy, { showProxy: true, customInspect: true, depth: 8 });
  Reflect.deleteProperty(proxy, inspect.custom);
  return found.find((candidate) => !types.isProxy(candidate));
}

/** Also true for a stand-in that could not be unwrapped. A child compiler has options of its own. */
export const isSameCompiler = (one: Compiler, other: Compiler): boolean => one.options === other.options;
