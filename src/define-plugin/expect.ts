import { describeValue } from "../../compat/describe-value";

export function expectType(value: unknown, type: "string" | "function", what: string): void {
  if (typeof value === type && value !== "") return;
  const wanted = type === "string" ? "a non-empty string" : "a function";
  throw new TypeError(`${what} must be ${wanted}, but got ${describeValue(value)}.`);
}
