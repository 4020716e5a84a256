import { accessSync, constants, statSync } from "fs";
import { homedir } from "os";
import { delimiter, join, resolve } from "path";
import type { Browser } from "playwright-core";
import { CannotRun } from "../../../support/cannot-run";
import { orNothing } from "../../../support/file-queries";
import type { Tools } from "../tools/load";

const COMMANDS = [
  "google-chrome",
  "google-chrome-stable",
  "chromium",
  "chromium-browser",
  "chrome",
  "microsoft-edge",
  "microsoft-edge-stable",
  "msedge",
];

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-lcd-text",
  "--disable-partial-raster",
  "--disable-skia-runtime-opts",
  // Pages reach only the proxy. These close the ways around it, and stop the browser's own requests.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
  "--webrtc-ip-handling-policy=disable_non_proxied_udp",
];

const isProgram = (path: string): boolean =>
  orNothing(() => (accessSync(path, constants.X_OK), statSync(path).isFile())) ?? false;

function onPath(command: string): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, process.platform === "win32" ? `${command}.exe` : command));
}

function usualPlaces(): string[] {
  if (process.platform === "darwin") {
    return ["Google Chrome", "Chromium", "Microsoft Edge"].flatMap((name) =>
      ["/", homedir()].map((root) => join(root, "Applications", `${name}.app`, "Contents", "MacOS", name)),
    );
  }
  if (process.platform !== "win32") return [];
  const roots = ["LOCALAPPDATA", "PROGRAMFILES", "PROGRAMFILES(X86)"].flatMap((name) => process.env[name] ?? []);
  const programs = [
    "Google/Chrome/Application/chrome",
    "Chromium/Application/chrome",
    "Microsoft/Edge/Application/msedge",
  ];
  return programs.flatMap((program) => roots.map((root) => join(root, `${program}.exe`)));
}

/** Throws if a browser that was asked for does not exist. */
export function findBrowser(named?: string): string | undefined {
  if (named) {
    const path = [resolve(named), ...onPath(named)].find(isProgram);
    if (path) return path;
    throw new CannotRun(`There is no browser at ${named}. Name the executable of Chrome, Chromium or Edge.`);
  }
  const fromEnvironment = ["CHROME_PATH", "CHROME_BIN", "CHROMIUM"].flatMap((name) => process.env[name] || []);
  return [...fromEnvironment, ...COMMANDS.flatMap(onPath), ...usualPlaces()].find(isProgram);
}

/** The browser keeps its sandbox wherever it can start with one. */
export async function launch(
  { chromium }: Tools["playwright-core"],
  executablePath: string,
  onNotice?: (line: string) => void,
): Promise<Browser> {
  const start = (chromiumSandbox: boolean): Promise<Browser> =>
    chromium.launch({
      executablePath,
      chromiumSandbox,
      args: FLAGS,
      timeout: 60_000,
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
  if (process.getuid?.() === 0) return start(false);
  return start(true).catch((error: unknown) => {
    if (!/sandbox|namespace/i.test(String(error).replace(/<launching>.*/g, ""))) throw error;
    onNotice?.("The browser cannot use its sandbox on this machine, and runs without it.");
    return start(false);
  });
}
