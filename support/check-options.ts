import { describeValue } from "./describe-value";
import { didYouMean } from "./nearest";

export interface OptionRule {
  /** Completes "must be …". */
  expected: string;
  accepts(value: unknown): boolean;
  /** The values to suggest from, for an option that is one of a few words. */
  choices?: readonly string[];
}

export const aFunction: OptionRule = { expected: "a function", accepts: (value) => typeof value === "function" };
export const aBoolean: OptionRule = { expected: "true or false", accepts: (value) => typeof value === "boolean" };

/** Timers overflow past 2^31 - 1, and then fire at once. */
export const milliseconds: OptionRule = {
  expected: "a number of milliseconds from 1 to 2147483647",
  accepts: (value) => typeof value === "number" && value >= 1 && value < 2 ** 31,
};

export function oneOf(...choices: string[]): OptionRule {
  const expected = `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`;
  return { expected, choices, accepts: (value) => choices.includes(value as string) };
}

/** Throws one error that names every unknown or mistyped option. `undefined` counts as left out. */
export function checkOptions(owner: string, options: unknown, rules: Record<string, OptionRule>): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`${owner}: the options must be an object, but got ${describeValue(options)}.`);
  }
  const known = Object.keys(rules);
  const problems = Object.entries(options).flatMap(([name, value]: [string, unknown]) => {
    if (!known.includes(name)) {
      return `unknown option "${name}".${didYouMean(name, known)} The options are ${known.join(", ")}.`;
    }
    const rule = rules[name];
    if (value === undefined || rule.accepts(value)) return [];
    const hint = typeof value === "string" ? didYouMean(value, rule.choices ?? []) : "";
    return `the option "${name}" must be ${rule.expected}, but got ${describeValue(value)}.${hint}`;
  });
  if (problems.length > 0) throw new TypeError(problems.map((problem) => `${owner}: ${problem}`).join("\n"));
}
