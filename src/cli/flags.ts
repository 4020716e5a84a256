import { CannotRun } from "../../support/cannot-run";
import { didYouMean } from "../../support/nearest";

type Kind = "switch" | "value" | "values";
type Values<Flags extends Record<string, Kind>> = {
  [Flag in keyof Flags]: Flags[Flag] extends "switch"
    ? boolean
    : Flags[Flag] extends "values"
      ? string[]
      : string | undefined;
};

/** Reads `--flag`, `--flag value` and `--flag=value`. A flag of the kind "values" may be repeated. */
export function parseFlags<const Flags extends Record<string, Kind>>(
  command: string,
  args: string[],
  kinds: Flags,
): { flags: Values<Flags>; positionals: string[] } {
  const fail = (problem: string): never => {
    throw new CannotRun(`${problem} See webpack-plugin-bridge ${command} --help.`);
  };
  const known = Object.keys(kinds);
  const unset = { switch: false, value: undefined, values: [] };
  const flags: Record<string, unknown> = Object.fromEntries(known.map((flag) => [flag, unset[kinds[flag]]]));
  const positionals: string[] = [];
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, flag, joined] = /^(-[^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (word === "--") positionals.push(...rest.splice(0));
    else if (!flag) positionals.push(word);
    else if (!known.includes(flag)) fail(`There is no option ${flag}.${didYouMean(flag, known)}`);
    else if (kinds[flag] === "switch") {
      flags[flag] = joined === undefined || fail(`${flag} takes no value, but got "${joined}".`);
    } else {
      const value = (joined ?? (rest[0]?.startsWith("--") ? "" : rest.shift())) || fail(`${flag} needs a value.`);
      flags[flag] = kinds[flag] === "values" ? [...(flags[flag] as string[]), value] : value;
    }
  }
  return { flags: flags as Values<Flags>, positionals };
}
