// A plugin may call webpack() for a build of its own, whose config and plugins are as old as the plugin.
import { namesOf } from "../plugins-in-use";
import { renewOptions } from "./added-options";
import { followChunkOptions } from "./chunk-options";
import type { Fn, Scope } from "./core/scope";
import { bindScope, currentScope, outside } from "./core/scope";
import { legacy } from "./index";
import { toNewSection } from "./options";
import { toNewPlaceholders } from "./placeholders";
import type { Data, Options } from "./shapes";

export function callWebpack(webpack: Fn, isWebpack5: boolean, [configs, callback]: unknown[]): unknown {
  const scope = currentScope();
  if (!scope || scope.knowsWebpack5 || typeof configs !== "object" || !configs) return webpack(configs, callback);
  const prepare = (config: Data): Data => withOldApi(isWebpack5 ? toNewConfig(config, scope) : config);
  return outside(() =>
    webpack(
      Array.isArray(configs) ? configs.map(prepare) : prepare(configs as Data),
      typeof callback === "function" ? bindScope(scope, callback as Fn) : callback,
    ),
  );
}

/** Applying a wrapped plugin is what fits a compiler, so there is always one. */
function withOldApi(config: Data): Data {
  return { ...config, plugins: legacy([function ownCompiler() {}, ...((config.plugins ?? []) as Fn[])]) };
}

function toNewConfig(old: Data, scope: Scope): Data {
  const config = { ...old };
  for (const name of ["output", "optimization", "module", "resolve"]) {
    if (old[name]) config[name] = toNewSection(name, old[name] as Data);
  }
  if (old.node) config.node = { ...(old.node as Data) };
  renewOptions(config as Options);
  followChunkOptions({} as Options, scope)(config as Options);

  // A library's name is now part of its chunk's hash, so it can hold only the build's. A DLL's manifest repeats it.
  const renewName = (holder: Data | undefined, key: string): void => {
    const name = holder?.[key];
    if (holder && typeof name === "string") holder[key] = toNewPlaceholders(name.replace(/\[chunkhash/g, "[hash"));
  };
  renewName(config.output as Data | undefined, "library");
  for (const plugin of (config.plugins ?? []) as Data[]) {
    if (plugin && namesOf(plugin).includes("DllPlugin")) renewName(plugin.options as Data, "name");
  }
  return config;
}
