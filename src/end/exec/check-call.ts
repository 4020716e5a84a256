import type { OptionRule } from "../../../support/check-options";
import { aBoolean, checkOptions, milliseconds } from "../../../support/check-options";
import { describeValue } from "../../../support/describe-value";
import { isFolder } from "../../../support/file-queries";

const RULES: Record<string, OptionRule> = {
  cwd: { expected: "the path of a folder that exists", accepts: (path) => typeof path === "string" && isFolder(path) },
  env: {
    expected: "an object of variables",
    accepts: (value) => typeof value === "object" && value !== null && !Array.isArray(value),
  },
  timeout: milliseconds,
  checkOutput: aBoolean,
};

const EXAMPLE = 'Write build.exec("rsync", ["-a", "dist/", "site/"]).';

export function checkCall(command: unknown, args: unknown, options: unknown): void {
  if (typeof command !== "string" || command === "") {
    throw new TypeError(
      `build.exec: the command must be a program's name, but got ${describeValue(command)}. ${EXAMPLE}`,
    );
  }
  if (!Array.isArray(args)) {
    throw new TypeError(`build.exec: the arguments must be an array, but got ${describeValue(args)}. ${EXAMPLE}`);
  }
  // An unset variable would otherwise deploy to a folder named "undefined".
  const index = args.findIndex((argument) => typeof argument !== "string");
  if (index >= 0) {
    const found = describeValue(args[index]);
    throw new TypeError(`build.exec: argument ${index + 1} of "${command}" must be a string, but got ${found}.`);
  }
  checkOptions("build.exec", options, RULES);
}
