// Objects and arrays that hold only data, as most of a config does.

export type Data = Record<string, unknown>;

export const isObject = (value: unknown): value is Data => typeof value === "object" && value !== null;

export const isPlain = (value: unknown): value is Data =>
  isObject(value) && (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype);

/** A copy that can be changed although the original is frozen or shared. Plugins stay themselves. */
export function copyOf<Value>(value: Value, depth = 12): Value {
  if (!isPlain(value) || typeof value.apply === "function" || depth === 0) return value;
  const copy = (Array.isArray(value) ? [] : {}) as Data;
  // A loader's options may be compared by identity.
  for (const [key, inner] of Object.entries(value)) copy[key] = key === "options" ? inner : copyOf(inner, depth - 1);
  return copy as Value;
}
