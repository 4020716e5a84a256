// Of webpack's own plugins, the one whose old arguments webpack 5 refuses. Only the source still shows them.
import { types } from "util";
import type { OptionAdvice } from "./options";

const PATTERN = String.raw`/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[\n])+/[a-z]*`;
const OLD_CALL = new RegExp(String.raw`\bIgnorePlugin\(\s*(${PATTERN})\s*(?:,\s*(${PATTERN}))?`, "g");

/** `plugin` is an IgnorePlugin, and `source` is that of the config's files. */
export function ignorePluginAdvice(plugin: { options?: unknown }, source: string): OptionAdvice | undefined {
  const { options } = plugin;
  const isRefused = types.isRegExp(options);
  const pattern = isRefused ? options : (options as { resourceRegExp?: unknown } | undefined)?.resourceRegExp;
  const call = [...source.matchAll(OLD_CALL)].find((each) => each[1] === String(pattern));
  if (!call && !isRefused) return undefined;
  const context = call ? call[2] : "/* the second argument, if any */";
  return {
    option: "IgnorePlugin's arguments",
    api: "IgnorePlugin(resourceRegExp, contextRegExp)",
    status: "broken",
    replacement: "an options object",
    fix: `new webpack.IgnorePlugin({ resourceRegExp: ${String(pattern)}${context ? `, contextRegExp: ${context}` : ""} })`,
    marks: [call?.[0].split("\n")[0] ?? "IgnorePlugin("],
    remove: () => isRefused && (plugin.options = { resourceRegExp: options }),
  };
}
