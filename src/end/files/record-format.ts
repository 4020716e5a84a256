// The text of a record. Every later release must read version 1; test/end/record-v1.json is a sample of it.
import { createHash } from "crypto";
import type { Deployed, DeployedOutput } from "./deployed";

const FORMAT = "webpack-plugin-bridge/deploy-record";
const VERSION = 1;

interface StoredOutput {
  config?: string;
  folder: string;
  /** The SHA-256 of each, by name. */
  files: Record<string, string>;
}

const byName = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);

export function formatRecord(deployed: Deployed): string {
  const outputs = deployed.map(({ configName, folder, files }): StoredOutput => {
    const hashes = Array.from(files, ([name, { hash }]): [string, string] => [name, hash]);
    return { config: configName, folder, files: Object.fromEntries(hashes.sort(byName)) };
  });
  return `${JSON.stringify({ format: FORMAT, version: VERSION, checksum: checksumOf(outputs), outputs }, null, 2)}\n`;
}

/** Returns what is wrong with the text, if it is no record that can be trusted. */
export function parseRecord(text: string): Deployed | { problem: string; isNewer?: boolean } {
  let record: Record<string, unknown>;
  try {
    record = Object(JSON.parse(text.replace(/^\uFEFF/, ""))) as Record<string, unknown>;
  } catch {
    return {
      problem: `is damaged or is not a deploy record: it is ${text.trim() === "" ? "empty" : "not valid JSON"}`,
    };
  }
  const { format, version, checksum, outputs } = record;
  if (format !== FORMAT) return { problem: `is damaged or is not a deploy record: its "format" is not "${FORMAT}"` };
  if (typeof version === "number" && version > VERSION) {
    return {
      problem: `is from a newer release: it has version ${version}, and this one reads version ${VERSION}`,
      isNewer: true,
    };
  }
  if (version !== VERSION) return { problem: "is damaged: it has no valid version" };
  if (!Array.isArray(outputs) || !outputs.every(isStoredOutput))
    return { problem: "is damaged: its list of files is not valid" };
  if (checksum !== checksumOf(outputs)) return { problem: "is damaged or was edited: its checksum does not match" };
  return outputs.map(({ config, folder, files }): DeployedOutput => ({
    configName: config,
    folder,
    files: new Map(Object.entries(files).map(([name, hash]) => [name, { hash }])),
  }));
}

function isStoredOutput(value: unknown): value is StoredOutput {
  const { config = "", folder, files } = Object(value) as Record<string, unknown>;
  if (typeof config !== "string" || typeof folder !== "string" || typeof files !== "object" || !files) return false;
  return Object.values(files).every((hash) => typeof hash === "string");
}

/** A changed name would be a wrong removal. It is over the values, so line endings and formatting may change. */
function checksumOf(outputs: StoredOutput[]): string {
  const values = outputs.map(({ config = null, folder, files }) => [
    config,
    folder,
    Object.entries(files).sort(byName),
  ]);
  return createHash("sha256").update(JSON.stringify(values)).digest("hex");
}
