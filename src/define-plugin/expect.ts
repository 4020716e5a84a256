import { describeValue } from "../../support/describe-value";

const WANTED = { string: "a non-empty string", function: "a function", number: "a number" };

export function expectType(value: unknown, type: keyof typeof WANTED, what: string): void {
  if (typeof value === type && value !== "" && !Number.isNaN(value)) return;
  throw new TypeError(`${what} must be ${WANTED[type]}, but got ${describeValue(value)}.`);
}
