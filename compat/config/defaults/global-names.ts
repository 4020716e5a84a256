import { isObject } from "../../../support/plain-data";
import { platformOf, reliedOnIf, setDefaults } from "../helpers";
import type { Behaviour, Data } from "../shapes";

const GLOBAL_OBJECTS: Record<string, string | undefined> = {
  web: "window",
  "electron-renderer": "window",
  "node-webkit": "window",
  node: "global",
  "async-node": "global",
  "electron-main": "global",
};

const toIdentifier = (text: unknown): string =>
  typeof text === "string" ? text.replace(/^[^a-z$_]/i, "_$&").replace(/[^a-z0-9$]+/gi, "_") : "";

function namespaceOf(library: unknown): unknown {
  if (Array.isArray(library)) return library.join(".");
  return isObject(library) ? namespaceOf(library.root) : (library ?? "");
}

export const globalNames: Behaviour = {
  id: "global-names",
  beforePlugins(build) {
    const { options } = build;
    const { output } = options;
    // With either of these the user has chosen webpack 5's names.
    if (output.uniqueName !== undefined || output.module) return;
    const name = (output.library as Data | undefined)?.name;
    const named = (prefix: string): string => toIdentifier(prefix + toIdentifier(name));
    const platform = platformOf(options);
    if (platform === "webworker") {
      output.chunkLoadingGlobal =
        (build.given.output as Data | undefined)?.chunkCallbackName ?? output.chunkLoadingGlobal;
    }
    const defaulted = setDefaults(output, {
      chunkLoadingGlobal: named(platform === "webworker" ? "webpackChunk" : "webpackJsonp"),
      hotUpdateGlobal: named("webpackHotUpdate"),
      globalObject: GLOBAL_OBJECTS[platform] ?? "self",
      devtoolNamespace: namespaceOf(name),
    });
    if (!defaulted.includes("chunkLoadingGlobal") || output.globalObject === "global") return;
    const { chunkLoadingGlobal } = output;
    const fix = `output: { chunkLoadingGlobal: ${JSON.stringify(chunkLoadingGlobal)} }`;
    // A plugin may have named it since.
    reliedOnIf(
      build,
      "the chunks' global",
      fix,
      ({ chunks, outputOptions }) =>
        outputOptions.chunkLoadingGlobal === chunkLoadingGlobal && [...chunks].some((chunk) => !chunk.hasRuntime()),
    );
  },
};
