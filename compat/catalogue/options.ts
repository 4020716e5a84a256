// The options of webpack 4 that webpack 5 refuses or warns of. The translator, legacy(), the doctor and the docs read
// this list. Every other option of webpack 4's schema passes through, which a test checks against both schemas.
import type { BehaviourId } from "./behaviours";

type Data = Record<string, unknown>;

export interface ChangedOption {
  /** A `*` stands for any key. */
  option: string;
  /** The behaviour that gives it its old meaning. */
  id: BehaviourId;
  on5: "refused" | "deprecated";
  /** Completes "Instead: …". */
  replacement: string;
  /** For an option of which only some values changed. */
  isOld?(value: unknown): boolean;
  /** The options that take its place beside it. */
  successor?(value: unknown): Data | undefined;
  /** The line that replaces it, where that is in another section. */
  fix?: string;
  /** For an option that kept its value under another name. */
  renamedTo?: string;
}

const NOT_NEEDED = "remove it, as it is not needed";

const refused = (
  option: string,
  id: BehaviourId,
  replacement: string,
  more?: Partial<ChangedOption>,
): ChangedOption => ({
  option,
  id,
  on5: "refused",
  replacement,
  ...more,
});

const dropped = (option: string, replacement = NOT_NEEDED): ChangedOption =>
  refused(option, "renamed-options", replacement);

const renamed = (option: string, renamedTo: string): ChangedOption =>
  refused(option, "renamed-options", option.replace(/\w+$/, renamedTo), {
    renamedTo,
    successor: (value) => ({ [renamedTo]: value }),
  });

const idsFlag = (flag: string, name: string, kind: string): ChangedOption =>
  refused(`optimization.${flag}`, "ids", `optimization.${name}`, {
    successor: (isOn) => (isOn ? { [name]: kind } : undefined),
  });

const inResolveOptions = (create: (section: string) => ChangedOption): ChangedOption[] =>
  ["resolve", "resolveLoader"].map(create);

const DEVTOOL_ON_5 = /^(inline-|hidden-|eval-)?(nosources-)?(cheap-(module-)?)?source-map(-debugids|-scopes)*$|^eval$/;

/** webpack 4 looked for each word anywhere in the name. */
function renewDevtool(devtool: string): string | false {
  const has = (word: string): boolean => devtool.includes(word);
  if (!/source-?map/.test(devtool)) return has("eval") && "eval";
  const place = ["eval", "inline", "hidden"].filter(has).slice(0, 1);
  const details = ["nosources", "cheap", ...(has("cheap") ? ["module"] : [])].filter(has);
  return [...place, ...details, "source-map"].join("-");
}

export const CHANGED_OPTIONS: ChangedOption[] = [
  renamed("output.jsonpFunction", "chunkLoadingGlobal"),
  { ...renamed("output.chunkCallbackName", "chunkLoadingGlobal"), id: "global-names" },
  renamed("output.hotUpdateFunction", "hotUpdateGlobal"),
  renamed("output.jsonpScriptType", "scriptType"),
  dropped("output.futureEmitAssets"),
  dropped("output.devtoolLineToLine"),

  idsFlag("namedModules", "moduleIds", "named"),
  idsFlag("namedChunks", "chunkIds", "named"),
  idsFlag("hashedModuleIds", "moduleIds", "deterministic"),
  idsFlag("occurrenceOrder", "moduleIds", "size"),
  refused("optimization.splitChunks.automaticNameMaxLength", "split-chunks", NOT_NEEDED),
  refused("optimization.splitChunks.cacheGroups.*.automaticNameMaxLength", "split-chunks", NOT_NEEDED),
  refused("optimization.splitChunks.cacheGroups.*.automaticNamePrefix", "split-chunks", "idHint, or a name", {
    successor: (idHint) => ({ idHint }),
  }),

  ...inResolveOptions((section) => dropped(`${section}.concord`)),
  ...inResolveOptions((section) => dropped(`${section}.ignoreRootsErrors`)),
  ...inResolveOptions((section) => refused(`${section}.enforceModuleExtension`, "resolving", NOT_NEEDED)),
  refused("resolve.moduleExtensions", "resolving", "the full name of each module"),
  refused("resolveLoader.moduleExtensions", "resolving", "the full name of each loader"),
  dropped("serve", "devServer"),
  renamed("stats.maxModules", "modulesSpace"),

  refused("devtool", "renamed-options", "the same words in webpack 5's order", {
    isOld: (value) => typeof value === "string" && !DEVTOOL_ON_5.test(value),
    successor: (value) => ({ devtool: renewDevtool(value as string) }),
  }),
  refused("cache", "renamed-options", "true", {
    isOld: (value) => typeof value === "object" && value !== null && !("type" in value),
    successor: () => ({ cache: true }),
  }),
  refused("target", "target", "target: false, and the function among the plugins", {
    isOld: (value) => typeof value === "function",
  }),
  refused("output.hotUpdateMainFilename", "placeholders", "a template", {
    isOld: (value) => typeof value === "function",
  }),
  refused("watchOptions.ignored", "watching", "one regular expression, or globs", {
    isOld: (value) => ![value].flat().every((each) => each && typeof each === "string") && !(value instanceof RegExp),
  }),
  refused("optimization.moduleIds", "ids", '"size"', {
    isOld: (value) => value === "total-size",
    successor: () => ({ moduleIds: "size" }),
  }),
  ...["name", "cacheGroups.*.name"].map((name) =>
    refused(`optimization.splitChunks.${name}`, "split-chunks", NOT_NEEDED, { isOld: (value) => value === true }),
  ),

  {
    option: "optimization.noEmitOnErrors",
    id: "renamed-options",
    on5: "deprecated",
    replacement: "optimization.emitOnErrors, which is its opposite",
    successor: (value) => ({ emitOnErrors: !value }),
  },
  {
    option: "optimization.moduleIds",
    id: "ids",
    on5: "deprecated",
    replacement: '"deterministic"',
    isOld: (value) => value === "hashed",
    successor: () => ({ moduleIds: "deterministic" }),
  },
  {
    option: "stats.warningsFilter",
    id: "plugin-api",
    on5: "deprecated",
    replacement: "ignoreWarnings",
    fix: "ignoreWarnings: [/* the same patterns */]",
  },
];

export const EXTERNALS_FIX = "({ context, request }, callback) => { /* the same body */ }";

/** Of `node`, webpack 5 has only these. The others name a global or one of Node's modules. */
export const KEPT_NODE_OPTIONS = ["global", "__filename", "__dirname"];

/** A global, its module in node-libs-browser with the export to take, and the key of `node` that turns it on. */
export const NODE_GLOBALS: [name: string, module: string, exported: string[], option: string][] = [
  ["process", "process", [], "process"],
  ["console", "console", [], "console"],
  ["Buffer", "buffer", ["Buffer"], "Buffer"],
  ["setImmediate", "timers", ["setImmediate"], "setImmediate"],
  ["clearImmediate", "timers", ["clearImmediate"], "setImmediate"],
];

/** The line that provides one of `NODE_GLOBALS` on plain webpack 5, from a published package. */
export function provideLine([name, module, exported]: (typeof NODE_GLOBALS)[number]): string {
  const published = ["timers", "console"].includes(module) ? `${module}-browserify` : module;
  const request = exported.length > 0 ? [published, ...exported] : published.replace(/^process$/, "process/browser.js");
  return `new webpack.ProvidePlugin({ ${name}: ${JSON.stringify(request).replace(",", ", ")} })`;
}

export interface FoundOption {
  entry: ChangedOption;
  /** With the config's own keys in the place of a `*`. */
  path: string[];
  holder: Data;
  value: unknown;
  /** The line that replaces it, if any does. */
  fix?: string;
}

export function findChangedOptions(config: Data): FoundOption[] {
  const find = (entry: ChangedOption, holder: unknown, done: string[], [wanted, ...rest]: string[]): FoundOption[] => {
    if (typeof holder !== "object" || holder === null) return [];
    return Object.entries(holder).flatMap(([key, value]: [string, unknown]) => {
      if (wanted !== "*" && key !== wanted) return [];
      if (rest.length > 0) return find(entry, value, [...done, key], rest);
      if (entry.isOld && (value === undefined || !entry.isOld(value))) return [];
      const [successor] = Object.entries(entry.successor?.(value) ?? {});
      const fix = successor ? `${successor[0]}: ${JSON.stringify(successor[1]) ?? "/* the same value */"}` : entry.fix;
      return { entry, path: [...done, key], holder: holder as Data, value, fix };
    });
  };
  return CHANGED_OPTIONS.flatMap((entry) => find(entry, config, [], entry.option.split(".")));
}
