import spawn from "cross-spawn";
import { createHash } from "crypto";
import { promises as fs } from "fs";
import { homedir } from "os";
import { join, resolve } from "path";
import { isFolder } from "../../../support/file-queries";
import { stoppable } from "../abort";
import type { Abort } from "../result";

const TIME_LIMIT_MS = 180_000;
const NPM_FLAGS = [
  "--ignore-scripts",
  "--no-audit",
  "--no-fund",
  "--prefer-offline",
  "--fetch-retries=0",
  "--fetch-timeout=30000",
  "--loglevel=error",
  // A script's environment carries its project's settings.
  "--global=false",
  "--dry-run=false",
  "--package-lock-only=false",
];

export function cacheFolder(): string {
  const { WEBPACK_PLUGIN_BRIDGE_TOOLS: chosen, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (chosen) return resolve(chosen);
  const usual = process.platform === "darwin" ? join(homedir(), "Library", "Caches") : join(homedir(), ".cache");
  return join(XDG_CACHE_HOME || (process.platform === "win32" && LOCALAPPDATA) || usual, "webpack-plugin-bridge");
}

/** Where exactly these versions are, once they have been installed. */
export function folderFor(versions: Record<string, string>): string {
  const id = createHash("sha256").update(JSON.stringify(versions)).digest("hex").slice(0, 12);
  return join(cacheFolder(), `tools-${id}`);
}

/** The folder appears whole or not at all, so an interrupted or a simultaneous install does no harm. */
export async function install(versions: Record<string, string>, signal?: Abort): Promise<void> {
  const folder = folderFor(versions);
  await fs.mkdir(cacheFolder(), { recursive: true });
  const draft = await fs.mkdtemp(`${folder}-draft-`);
  try {
    await fs.writeFile(join(draft, "package.json"), JSON.stringify({ private: true, dependencies: versions }));
    await runNpm(draft, signal);
    await fs.rename(draft, folder).catch((error: unknown) => {
      if (!isFolder(folder)) throw error;
    });
  } finally {
    await fs.rm(draft, { recursive: true, force: true, maxRetries: 3 });
  }
}

function runNpm(cwd: string, signal?: Abort): Promise<void> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_config_workspace/i.test(name)));
  const npm = spawn("npm", ["install", "--prefix", cwd, ...NPM_FLAGS], {
    cwd,
    env,
    stdio: ["ignore", "ignore", "pipe"],
  });
  let said = "";
  npm.stderr?.on("data", (data) => (said += String(data)));
  const stop = (): void => void npm.kill("SIGKILL");
  const timer = setTimeout(stop, TIME_LIMIT_MS);
  const ended = new Promise<void>((done, fail) => {
    npm.on("error", (error) => fail(new Error(`npm could not be started (${error.message})`)));
    npm.on("close", (code) => {
      const reason = npm.killed
        ? "no answer in time"
        : said
            .trim()
            .split("\n")[0]
            .replace(/^npm \S+ /, "");
      if (code === 0) done();
      else fail(new Error(`npm failed (${reason})`));
    });
  });
  return stoppable(signal, stop, () => ended.finally(() => clearTimeout(timer)));
}
