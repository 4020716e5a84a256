import type { Compiler } from "../../compat";
import { blame, unwrap } from "../../compat";
import { expectType } from "./expect";
import type { Plugin, PluginApi, PluginClass } from "./types";

/**
 * Makes a plugin class that works on webpack 3, 4 and 5 and on Rspack.
 *
 * @param name The class name, and what the plugin's errors and warnings start with.
 * @param setup Registers the handlers. It runs once for each compiler, with the constructor's argument or `{}`.
 */
export function definePlugin<Options = Record<never, never>, RawCompiler = object>(
  name: string,
  setup: (api: PluginApi<RawCompiler>, options: Options) => void,
): PluginClass<Options> {
  expectType(name, "string", "definePlugin: the plugin's name");
  expectType(setup, "function", `definePlugin: the set-up of ${name}`);

  const DefinedPlugin = class implements Plugin {
    constructor(private readonly options = {} as Options) {}

    apply(compiler: object): void {
      const { createApi } = require("./api") as typeof import("./api");
      try {
        const result: unknown = setup(
          createApi(name, unwrap(compiler) as Compiler) as PluginApi<RawCompiler>,
          this.options,
        );
        if (typeof (result as Promise<unknown> | undefined)?.then === "function") {
          Promise.resolve(result).catch(() => undefined);
          throw new TypeError("its set-up must be synchronous. Move async work into a handler such as api.onStart().");
        }
      } catch (cause) {
        throw blame(name, cause);
      }
    }
  };
  return Object.defineProperty(DefinedPlugin, "name", { value: name });
}
