// All that src/ may import of compat/. Nothing behind this door loads before it is used, and only what the package
// exports is in its published types.
import { lazily } from "../support/lazily";

export type { Stage } from "./assets/stages";
export type { ChunkInfo, ModuleInfo } from "./build/graph";
export type { Output } from "./build/output/output";
export type { OutputFile } from "./build/output/output-file";
export type { BuildStart } from "./build/start";
export type { Host } from "./bundler/detect";
export { detectHost } from "./bundler/detect";
export type { TemplateInfo } from "./html/templates";
export type { LegacyCompiler } from "./legacy";
export { legacy, legacyCompiler, requireLegacy } from "./legacy";

/** @internal */
export type { Callback, Compilation, Compiler, Hooks, Source, Stats, Tap, Tapable } from "./bundler/shapes";
/** @internal */
export const { leaveOutPlugins, onEveryCompiler } = lazily(
  () => require("./bundler/every-compiler") as typeof import("./bundler/every-compiler"),
);
/** @internal */
export const { listen } = lazily(() => require("./bundler/listen") as typeof import("./bundler/listen"));
/** @internal */
export const { locate } = lazily(() => require("./bundler/locate-file") as typeof import("./bundler/locate-file"));
/** @internal */
export const { namesOf, pluginsInUse } = lazily(
  () => require("./bundler/plugins-in-use") as typeof import("./bundler/plugins-in-use"),
);
/** @internal */
export const { unwrap } = lazily(() => require("./bundler/stand-ins") as typeof import("./bundler/stand-ins"));
/** @internal */
export const { blame } = lazily(() => require("./bundler/problems") as typeof import("./bundler/problems"));

/** @internal */
export type { InstalledWebpack } from "./bundler/installed";
/** @internal */
export const { alwaysWriting, beforeWebpackLoads, installedWebpack } = lazily(
  () => require("./bundler/installed") as typeof import("./bundler/installed"),
);
/** @internal */
export type { ApiOwner } from "./bundler/api-owners";
/** @internal */
export const { assetPathHookOf, onEachOwner, ownerClasses } = lazily(
  () => require("./bundler/api-owners") as typeof import("./bundler/api-owners"),
);

/** @internal */
export { STAGES } from "./assets/stages";
/** @internal */
export type { AssetStore } from "./assets/store";
/** @internal */
export const { joinedSource } = lazily(() => require("./assets/joined") as typeof import("./assets/joined"));
/** @internal */
export type { TextEdit } from "./assets/mapped-edits";
/** @internal */
export const { MappedEdits } = lazily(() => require("./assets/mapped-edits") as typeof import("./assets/mapped-edits"));
/** @internal */
export type MappedEdits = import("./assets/mapped-edits").MappedEdits;
/** @internal */
export type { SourceClasses } from "./assets/sources";
/** @internal */
export const { byteLengthOf, bytesOf, sourceClasses, textOf } = lazily(
  () => require("./assets/sources") as typeof import("./assets/sources"),
);
/** @internal */
export type { PageInputs } from "./html/page-cache";
/** @internal */
export const { onPage } = lazily(() => require("./html/pages") as typeof import("./html/pages"));
/** @internal */
export const { templatesOf } = lazily(() => require("./html/templates") as typeof import("./html/templates"));
/** @internal */
export const { sourceFileOf } = lazily(() => require("./assets/source-file") as typeof import("./assets/source-file"));

/** @internal */
export const { onAssets } = lazily(() => require("./build/asset-stages") as typeof import("./build/asset-stages"));
/** @internal */
export const { onDone, onFailed, wasWritten } = lazily(
  () => require("./build/finish") as typeof import("./build/finish"),
);
/** @internal */
export const { onClose } = lazily(() => require("./build/close") as typeof import("./build/close"));
/** @internal */
export const { listedProblems } = lazily(
  () => require("./build/listed-problems") as typeof import("./build/listed-problems"),
);
/** @internal */
export const { chunksOf } = lazily(() => require("./build/graph") as typeof import("./build/graph"));
/** @internal */
export const { addToHash } = lazily(() => require("./build/hash") as typeof import("./build/hash"));
/** @internal */
export const { hotUpdatesAmong } = lazily(
  () => require("./build/output/hot-updates") as typeof import("./build/output/hot-updates"),
);
/** @internal */
export const { trackOutput } = lazily(() => require("./build/output/output") as typeof import("./build/output/output"));
/** @internal */
export const { isBuildDue, trackSchedule } = lazily(
  () => require("./build/schedule") as typeof import("./build/schedule"),
);
/** @internal */
export const { onStart, trackWatching } = lazily(() => require("./build/start") as typeof import("./build/start"));
/** @internal */
export type { BuildSummary } from "./build/summary";
/** @internal */
export const { destinationsOf, summarizeBuild } = lazily(
  () => require("./build/summary") as typeof import("./build/summary"),
);
/** @internal */
export const { watchPath } = lazily(() => require("./build/watch-paths") as typeof import("./build/watch-paths"));

/** @internal */
export type { Entry, Owner } from "./catalogue/entries";
/** @internal */
export const loadCatalogue = (): typeof import("./catalogue") => require("./catalogue") as typeof import("./catalogue");

/** @internal */
export type { BehaviourId } from "./catalogue/behaviours";
/** @internal */
export type { Reliance } from "./config/reliance";
/** @internal */
export const { onReliance } = lazily(() => require("./config/reliance") as typeof import("./config/reliance"));
/** @internal */
export const { renewRules } = lazily(() => require("./config/renew-rules") as typeof import("./config/renew-rules"));
/** @internal */
export const { bridgeThisProcess } = lazily(() => require("./project/preload") as typeof import("./project/preload"));
/** @internal */
export const { behavioursTurnedOff } = lazily(
  () => require("./project/settings") as typeof import("./project/settings"),
);

/** @internal */
export type { BundleFault } from "./examine/shapes";
/** @internal */
export const { checkBundle, missingNodeModule } = lazily(() => require("./examine") as typeof import("./examine"));
/** @internal */
export const { forecastReliances, givenConfigOf, keepGivenConfigs } = lazily(
  () => require("./examine/forecast") as typeof import("./examine/forecast"),
);
/** @internal */
export const { letIgnorePluginBeMade } = lazily(
  () => require("./examine/ignore-plugin") as typeof import("./examine/ignore-plugin"),
);
/** @internal */
export const { isConfigTranslator } = lazily(
  () => require("./config/translate") as typeof import("./config/translate"),
);
/** @internal */
export type { OldApiUse } from "./legacy/scope/uses";
/** @internal */
export const { onOldApiUse } = lazily(() => require("./legacy/scope/uses") as typeof import("./legacy/scope/uses"));
/** @internal */
export type { RuntimeEdit } from "./examine/runtime-edits";
/** @internal */
export const { isGivenCode, overhearingEdits } = lazily(
  () => require("./examine/runtime-edits") as typeof import("./examine/runtime-edits"),
);
/** @internal */
export { USE_CACHE } from "./project/shapes";
