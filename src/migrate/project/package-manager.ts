// Which package manager a project uses.
import spawn from "cross-spawn";
import { existsSync, readFileSync } from "fs";
import { join } from "path";
import { lt, valid } from "semver";
import { CannotRun } from "../../../support/cannot-run";
import { orNothing } from "../../../support/file-queries";
import type { Manifest } from "./manifest";
import { LOCK_FILES } from "./workspace";

type Name = "npm" | "yarn" | "pnpm";

export interface PackageManager {
  name: Name;
  version: string;
  /** Yarn 2 and later, which shares little but its name with Yarn 1. */
  isBerry: boolean;
  hasLockFile: boolean;
}

/** What each leaves behind when it installs. */
const TRACES: [string, Name][] = [
  ["node_modules/.modules.yaml", "pnpm"],
  ["node_modules/.package-lock.json", "npm"],
  ["node_modules/.yarn-integrity", "yarn"],
  ["node_modules/.yarn-state.yml", "yarn"],
  [".pnp.cjs", "yarn"],
  [".pnp.js", "yarn"],
];

/** What an install writes, beside node_modules. */
export const MANAGED_FILES = [
  ...Object.keys(LOCK_FILES),
  ..."package.json pnpm-workspace.yaml .yarn .yarnrc.yml .pnp.cjs .pnp.js .pnp.loader.mjs .pnp.data.json".split(" "),
];

/** Corepack must not ask or edit package.json, and `npx --workspace` must not narrow what migrate runs. */
export const UNATTENDED = {
  COREPACK_ENABLE_DOWNLOAD_PROMPT: "0",
  COREPACK_ENABLE_AUTO_PIN: "0",
  npm_config_workspace: undefined,
  npm_config_workspaces: undefined,
};

export function detectPackageManager(root: Manifest): PackageManager {
  const present = (files: [string, Name][]): Name[] =>
    files.filter(([file]) => existsSync(join(root.folder, file))).map(([, name]) => name);
  const locked = present(Object.entries(LOCK_FILES));
  const installed = present(TRACES);
  const declared = /^(\w+)@/.exec(root.data.packageManager ?? "")?.[1] as Name | undefined;
  if (declared && installed.length === 0 && !["npm", "yarn", "pnpm"].includes(declared)) {
    throw new CannotRun(`This project uses ${declared}. migrate works with npm, Yarn and pnpm.`);
  }
  // Many projects have a lock file that nobody keeps up, so what made the install counts first.
  const named = [...(declared ? [declared] : []), ...locked];
  const name = named.find((each) => installed.includes(each)) ?? installed[0] ?? named[0] ?? "npm";
  const version = versionOf(name, root.folder);
  const isBerry = name === "yarn" && !lt(version, "2.0.0-0");
  const lock = name === "yarn" ? orNothing(() => readFileSync(join(root.folder, "yarn.lock"), "utf8")) : undefined;
  if (lock?.trim() && /^__metadata:/m.test(lock) !== isBerry) {
    throw new CannotRun(
      `yarn.lock was written by ${isBerry ? "Yarn 1" : "Yarn 2 or later"}, but "yarn" here is ${version}, which would rewrite it. Run migrate with the project's own Yarn.`,
    );
  }
  return { name, version, isBerry, hasLockFile: locked.includes(name) };
}

function versionOf(name: Name, cwd: string): string {
  const env = { ...process.env, ...UNATTENDED };
  const { stdout, stderr, error } = spawn.sync(name, ["--version"], { cwd, env, encoding: "utf8", timeout: 120_000 });
  const version = valid(stdout?.trim().split("\n").pop());
  if (version) return version;
  const cause =
    (error as NodeJS.ErrnoException | null)?.code === "ENOENT"
      ? "it is not on the PATH"
      : stderr?.trim() || "it prints no version";
  throw new CannotRun(
    `This project uses ${name}, which does not start: ${cause}. Install ${name}, and run migrate again.`,
  );
}

/** Lock files of other package managers, which the move leaves out of date. */
export const otherLockFiles = ({ name }: PackageManager, root: string): string[] =>
  Object.entries(LOCK_FILES)
    .filter(([file, owner]) => owner !== name && existsSync(join(root, file)))
    .map(([file]) => file)
    // npm keeps a yarn.lock of Yarn 1 up to date.
    .filter((file) => name !== "npm" || file !== "yarn.lock");
