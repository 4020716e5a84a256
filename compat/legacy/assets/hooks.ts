// The old asset hooks, as stages of processAssets.
import { TAP_NAME } from "../../bundler/listen";
import type { Tap, TapOptions } from "../../bundler/shapes";
import { createHook, deriveHook } from "../events/derived-hook";
import type { Scope } from "../scope/scope";
import { hookNames } from "../scope/taps";
import type { CallableHook, Compilation } from "../shapes";
import { oldAssetsOf } from "./assets";
import { explainParseErrors } from "./old-parsers";

type Place = [stage: string, offset: number];

interface AssetHook {
  /**
   * In webpack 4's order: minifiers ran at the end of `optimizeChunkAssets`, and source maps were split off at the
   * end of `afterOptimizeChunkAssets`.
   */
  place: Place;
  argument?: "chunks" | "assets";
  /** Where webpack 5 puts an unwrapped plugin's tap, if that is earlier. */
  nativeStage?: number;
}

const ASSET_HOOKS = new Map<string, AssetHook>([
  ["additionalChunkAssets", { place: ["ADDITIONAL", 0], argument: "chunks" }],
  ["additionalAssets", { place: ["ADDITIONAL", 0] }],
  ["optimizeChunkAssets", { place: ["OPTIMIZE", 0], argument: "chunks" }],
  ["afterOptimizeChunkAssets", { place: ["DEV_TOOLING", -1], argument: "chunks", nativeStage: 101 }],
  ["optimizeAssets", { place: ["DEV_TOOLING", 1], argument: "assets", nativeStage: 0 }],
  ["afterOptimizeAssets", { place: ["DEV_TOOLING", 2], argument: "assets" }],
]);

const STILL_CURRENT = ["additionalAssets", "optimizeAssets", "afterOptimizeAssets"];
const OWN_TAPS = [TAP_NAME, "TemplatedPathPlugin", "WarnHashDigestInFilenamePlugin"];

type MarkedTap = Tap & { wrappedAs?: object };
const isNeighbour = (tap: MarkedTap): boolean => !tap.wrappedAs && !OWN_TAPS.includes(tap.name);

export function restoreAssetHook(compilation: Compilation, name: string, scope: Scope): CallableHook | undefined {
  const old = ASSET_HOOKS.get(name);
  const { processAssets, afterProcessAssets } = compilation.hooks;
  if (!old || (scope.knowsWebpack5 && STILL_CURRENT.includes(name) && compilation.hooks[name])) return undefined;

  const stages = compilation.constructor as unknown as Record<string, number>;
  const stage = stages[`PROCESS_ASSETS_STAGE_${old.place[0]}`] + old.place[1];
  const at = (real: CallableHook, place: number | undefined, when?: () => boolean): CallableHook => {
    let errorsBefore = 0;
    const args = (): unknown[] => {
      errorsBefore = compilation.errors.length;
      return old.argument ? [compilation[old.argument]] : [];
    };
    const result = (): void => {
      oldAssetsOf(compilation).afterHandler();
      explainParseErrors(compilation, scope, errorsBefore);
    };
    const hook = deriveHook(real, { stage: place, when, args, result });
    hookNames.set(hook, name);
    return hook;
  };

  // The order among plugins counts for more than the order among hooks, so a tap stays beside unwrapped ones.
  return createHook(
    (method, given, fn) => {
      const options: TapOptions & { wrappedAs: object } = { ...given, wrappedAs: {} };
      if (name === "afterOptimizeAssets" && afterProcessAssets.taps.some(isNeighbour)) {
        return at(afterProcessAssets, undefined)[method](options, fn);
      }
      if (name === "additionalChunkAssets") {
        const hasNeighbour = processAssets.taps.some((tap) => tap.stage === stage && isNeighbour(tap));
        return at(processAssets, hasNeighbour ? stage : stage - 1)[method](options, fn);
      }
      const { nativeStage } = old;
      if (nativeStage === undefined) return at(processAssets, stage)[method](options, fn);

      const mustGoFirst = (): boolean => {
        const beside = (processAssets.taps as MarkedTap[]).filter((tap) => (tap.stage ?? 0) === nativeStage);
        return beside.slice(beside.findIndex((tap) => tap.wrappedAs === options.wrappedAs)).some(isNeighbour);
      };
      at(processAssets, nativeStage, mustGoFirst)[method](options, fn);
      at(processAssets, stage, () => !mustGoFirst())[method](options, fn);
    },
    at(processAssets, stage),
  );
}
