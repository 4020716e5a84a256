import type { OptionRule } from "../../support/check-options";
import { aBoolean, aFunction, checkOptions, milliseconds, oneOf } from "../../support/check-options";
import { describeValue } from "../../support/describe-value";
import type { EndWebpackPluginOptions } from "./types";

export const NAME = "EndWebpackPlugin";

const aPath = (of: string): OptionRule => ({
  expected: `the path of a ${of}`,
  accepts: (value) => typeof value === "string" && value !== "",
});

const RULES = {
  done: aFunction,
  failed: aFunction,
  failOnWarnings: aBoolean,
  record: aPath("file"),
  root: aPath("folder"),
  timeout: milliseconds,
  watch: oneOf("every", "first", "never"),
};

/** The constructor's arguments, in either of their two shapes, as checked options. */
export function readOptions([first, second, ...rest]: unknown[]): EndWebpackPluginOptions {
  const isObject = typeof first === "object" && first !== null;
  const surplus = [...(isObject ? [second] : []), ...rest].find((argument) => argument !== undefined);
  if (surplus !== undefined) {
    throw new TypeError(
      `${NAME}: it takes (done, failed) or one options object, but also got ${describeValue(surplus)}. ` +
        `Write new ${NAME}({ done, failed, … }).`,
    );
  }
  if (typeof (first as Promise<unknown> | undefined)?.then === "function") {
    throw new TypeError(`${NAME}: done must be a function, but got a promise. Pass deploy, and not deploy().`);
  }
  const options = isObject ? first : { done: first ?? undefined, failed: second ?? undefined };
  checkOptions(NAME, options, RULES);
  // By name, so that the methods of a class instance count too.
  const { done, failed, failOnWarnings, record, root, timeout, watch } = options as EndWebpackPluginOptions;
  return {
    done: done?.bind(options as never),
    failed: failed?.bind(options as never),
    failOnWarnings,
    record,
    root,
    timeout,
    watch,
  };
}
