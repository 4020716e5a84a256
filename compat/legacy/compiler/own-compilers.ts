// A plugin may call webpack() for a build of its own, whose config and plugins are as old as the plugin.
import type { BehaviourId } from "../../catalogue/behaviours";
import { translateConfig } from "../../config/translate";
import type { Fn } from "../scope/scope";
import { bindScope, currentScope, outside } from "../scope/scope";
import type { Data } from "../shapes";
import { wrapPlugins } from "../wrap";
import { oldApiSetup } from "./old-config";

/** Only a project under `run` has agreed to install the polyfills. */
const isOn = (id: BehaviourId): boolean => id !== "node-globals";

/** `webpack5Folder` is missing on an older webpack. */
export function callWebpack(webpack: Fn, webpack5Folder: string | undefined, [configs, callback]: unknown[]): unknown {
  const scope = currentScope();
  if (!scope || scope.knowsWebpack5 || typeof configs !== "object" || !configs) return webpack(configs, callback);
  const prepare = (config: Data): Data =>
    webpack5Folder ? translateConfig(config, oldApiSetup(webpack5Folder, isOn)) : withOldApi(config);
  return outside(() =>
    webpack(
      Array.isArray(configs) ? configs.map(prepare) : prepare(configs as Data),
      typeof callback === "function" ? bindScope(scope, callback as Fn) : callback,
    ),
  );
}

/** Applying a wrapped plugin is what fits a compiler, so there is always one. */
function withOldApi(config: Data): Data {
  return { ...config, plugins: wrapPlugins([function ownCompiler() {}, ...((config.plugins ?? []) as Fn[])]) };
}
