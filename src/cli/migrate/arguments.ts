import { subset, validRange } from "semver";
import { CannotRun } from "../../../support/cannot-run";
import type { MigrateOptions } from "../../migrate";
import { parseFlags } from "../flags";

type Request = Omit<MigrateOptions, "onStep" | "onProgress" | "onNotice">;

const DAY_IN_SECONDS = 86_400;

export function parseArguments(args: string[]): { request: Request; isJson: boolean } {
  const { flags, positionals } = parseFlags("migrate", args, {
    "--script": "value",
    "--webpack": "value",
    "--skip": "values",
    "--dry-run": "switch",
    "--accept-differences": "switch",
    "--ignore": "values",
    "--browser": "value",
    "--no-browser": "switch",
    "--timeout": "value",
    "--json": "switch",
  });
  const refuse = (problem: string): never => {
    throw new CannotRun(`${problem} See webpack-plugin-bridge migrate --help.`);
  };
  const { "--webpack": webpack, "--timeout": seconds = "1800" } = flags;
  if (positionals.length > 0) {
    refuse(
      `migrate works in the current folder and takes only options, but got "${positionals[0]}". A script is named with --script.`,
    );
  }
  if (webpack && !(validRange(webpack) && subset(webpack, "5.x"))) {
    refuse(`--webpack must be a version or a range of webpack 5, such as 5.99.0 or ^5.99.0, but got "${webpack}".`);
  }
  if (flags["--browser"] && flags["--no-browser"]) refuse("--browser and --no-browser exclude each other.");
  if (!(Number(seconds) > 0 && Number(seconds) <= DAY_IN_SECONDS)) {
    refuse(`--timeout must be a number of seconds above 0 and within a day, but got "${seconds}".`);
  }
  const request: Request = {
    script: flags["--script"] ?? "build",
    webpack,
    skip: flags["--skip"],
    isDryRun: flags["--dry-run"],
    acceptsDifferences: flags["--accept-differences"],
    ignore: flags["--ignore"],
    browser: flags["--no-browser"] ? false : flags["--browser"],
    timeoutSeconds: Number(seconds),
  };
  return { request, isJson: flags["--json"] };
}
