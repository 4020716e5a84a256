// `webpackPluginBridge` in package.json.
import { readFileSync } from "fs";
import { dirname, join } from "path";
import { CannotRun } from "../../support/cannot-run";
import { describeValue } from "../../support/describe-value";
import { orNothing } from "../../support/file-queries";
import { didYouMean } from "../../support/nearest";
import type { BehaviourId } from "../catalogue/behaviours";
import { BEHAVIOURS } from "../catalogue/behaviours";

const KEY = "webpackPluginBridge";
const IDS = Object.keys(BEHAVIOURS);

/** From the nearest package.json that has the key, so that a workspace's root speaks for its packages. */
export function behavioursTurnedOff(folder: string): BehaviourId[] {
  const file = join(folder, "package.json");
  const manifest = orNothing(
    () => JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, "")) as Record<string, unknown> | null,
  );
  if (manifest?.[KEY] !== undefined) return readOff(manifest[KEY], file);
  return dirname(folder) === folder ? [] : behavioursTurnedOff(dirname(folder));
}

function readOff(settings: unknown, file: string): BehaviourId[] {
  const refuse = (problem: string): never => {
    throw new CannotRun(`${file}: ${problem}`);
  };
  if (typeof settings !== "object" || !settings || Array.isArray(settings)) {
    refuse(`${KEY} must be an object such as { "off": ["es5-runtime"] }, but is ${describeValue(settings)}.`);
  }
  const { off = [], ...others } = settings as Record<string, unknown>;
  for (const key of Object.keys(others)) refuse(`${KEY} has no setting "${key}". The only one is "off".`);
  if (!Array.isArray(off))
    return refuse(`${KEY}.off must be a list of ids such as ["es5-runtime"], but is ${describeValue(off)}.`);
  for (const id of off.filter((each) => !IDS.includes(each as string))) {
    refuse(
      `${KEY}.off has ${describeValue(id)}, which is no id.${didYouMean(String(id), IDS)} The ids are ${IDS.join(", ")}.`,
    );
  }
  return off as BehaviourId[];
}

const turnedOff = new Map<string, BehaviourId[]>();

export function isOn(id: BehaviourId): boolean {
  const folder = process.cwd();
  if (!turnedOff.has(folder)) turnedOff.set(folder, behavioursTurnedOff(folder));
  return !turnedOff.get(folder)?.includes(id);
}
