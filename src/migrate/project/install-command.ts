// An install that may change the lock file, whatever CI and NODE_ENV say, and changes no more than it must.
import { readFileSync } from "fs";
import { join } from "path";
import { orNothing } from "../../../support/file-queries";
import { reachableFrom } from "./installed";
import type { Project } from "./project";

export interface InstallCommand {
  command: string[];
  env: NodeJS.ProcessEnv;
  /** Flags to try again with, each if the install fails with these words. */
  retries: { on: RegExp; flag: string }[];
}

/** Old projects have install scripts that no longer work. Whether the build needs them, the build will show. */
const FAILED_SCRIPT = /command failed|\bELIFECYCLE\b|\bYN0009\b/i;

/** To be asked before the install changes. */
export function installCommand(project: Project): InstallCommand {
  const { name, isBerry, hasLockFile } = project.manager;
  const env = { NODE_ENV: undefined };
  if (isBerry) {
    const retries = [{ on: FAILED_SCRIPT, flag: "--mode=skip-build" }];
    return { command: ["yarn", "install"], env: { ...env, YARN_ENABLE_IMMUTABLE_INSTALLS: "false" }, retries };
  }
  const command = [name, "install"];
  const retries = [];
  if (name === "yarn") {
    command.push("--non-interactive", "--production=false");
    retries.push({ on: /engine "\w+" is incompatible/, flag: "--ignore-engines" });
  } else if (name === "pnpm") {
    command.push("--no-frozen-lockfile", "--config.confirm-modules-purge=false");
    // pnpm names this package's folder after the webpack beside it, and would remove the one that is running.
    command.push("--config.modules-cache-max-age=99999999");
    retries.push({ on: /PEER_DEP_ISSUES/, flag: "--no-strict-peer-dependencies" });
  } else {
    command.push("--include=dev", "--no-audit", "--no-fund");
    // The one flag would remove the peers that npm has installed by itself, and the other adds those that are missing.
    if (lacksPeers(project)) command.push("--legacy-peer-deps");
    else retries.push({ on: /\bERESOLVE\b/, flag: hasAddedPeers(project) ? "--force" : "--legacy-peer-deps" });
    retries.push({ on: /code EBADENGINE/, flag: "--no-engine-strict" });
  }
  if (!hasLockFile) command.push(name === "npm" ? "--no-package-lock" : "--no-lockfile");
  return { command, env, retries: [...retries, { on: FAILED_SCRIPT, flag: "--ignore-scripts" }] };
}

/** As after npm 6, or --legacy-peer-deps. */
function lacksPeers({ installed }: Project): boolean {
  return [...reachableFrom(installed.declaredBy())].some(({ data, peers }) =>
    Object.keys(data.peerDependencies ?? {}).some(
      (peer) => !data.peerDependenciesMeta?.[peer]?.optional && !peers.some(({ name }) => name === peer),
    ),
  );
}

const hasAddedPeers = ({ root }: Project): boolean =>
  orNothing(() =>
    readFileSync(join(root.folder, "node_modules/.package-lock.json"), "utf8").includes('"peer": true'),
  ) ?? false;
