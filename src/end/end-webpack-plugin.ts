import { definePlugin } from "../define-plugin/define-plugin";
import type { PluginApi } from "../define-plugin/types";
import type { Coordinator } from "./coordinator";
import { NAME, readOptions } from "./options";
import type { EndWebpackPluginOptions } from "./types";

const Base = definePlugin<(api: PluginApi) => void>(NAME, (api, connect) => connect(api));

/** Calls `done` after a build that is safe to deploy, and `failed` after one that is not. */
export class EndWebpackPlugin extends Base {
  constructor(options?: EndWebpackPluginOptions);
  constructor(done?: EndWebpackPluginOptions["done"] | null, failed?: EndWebpackPluginOptions["failed"] | null);
  constructor(...args: unknown[]) {
    const options = readOptions(args);
    let coordinator: Coordinator | undefined;
    super((api) => {
      const { Coordinator } = require("./coordinator") as typeof import("./coordinator");
      (coordinator ??= new Coordinator(options)).connect(api);
    });
  }
}
