import { createHash } from "crypto";
import { types } from "util";

/** A plugin may hold a reference to half the process. */
const MAX_OBJECTS = 200_000;

export const digestOf = (content: string | Buffer): string => createHash("sha1").update(content).digest("base64");

/** A digest of a value with all that it holds, and of the source of its functions. No getter is called. */
export function fingerprintOf(root: unknown, isSkipped: (value: object) => boolean): string {
  const parts: string[] = [];
  const seen = new Map<object, number>();
  const queue = [root];
  for (const value of queue) {
    if (Object(value) !== value || types.isRegExp(value)) {
      parts.push(`${typeof value} ${String(value)}`);
      continue;
    }
    const object = value as object;
    if (seen.has(object) || seen.size > MAX_OBJECTS) {
      parts.push(`seen ${seen.get(object)}`);
      continue;
    }
    seen.set(object, seen.size);
    if (typeof object === "function") parts.push(Function.prototype.toString.call(object));
    else if (types.isDate(object)) parts.push(String(object.getTime()));
    else if (Buffer.isBuffer(object)) parts.push(digestOf(object));
    else if (object !== process && object !== process.env && !isSkipped(object)) {
      const isCollection = types.isMap(object) || types.isSet(object);
      const entries = isCollection ? [...(object as Set<unknown>)].entries() : ownValuesOf(object);
      parts.push("{");
      for (const [key, inner] of entries) {
        parts.push(String(key));
        queue.push(inner);
      }
    }
  }
  return digestOf(parts.join("\0"));
}

const ownValuesOf = (object: object): [string, unknown][] =>
  Object.keys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)?.value]);
