// What every Node process under `run` loads. It only waits, since most of them never use webpack.
import Module, { syncBuiltinESMExports } from "module";
import { TOOLCHAIN_VARIABLES } from "../catalogue/toolchains";
import type { ModuleLoader } from "./shapes";
import { USE_CACHE } from "./shapes";

// A registered symbol, since a toolchain may preload its own copy of this package too.
const IS_PRELOADED = Symbol.for("webpack-plugin-bridge.register");

const loadSettings = (): typeof import("./settings") => require("./settings") as typeof import("./settings");

export function bridgeThisProcess(): void {
  if (IS_PRELOADED in globalThis) return;
  Object.defineProperty(globalThis, IS_PRELOADED, { value: true });
  // Now, since a toolchain may check for webpack before it loads it.
  for (const { name, value, id } of TOOLCHAIN_VARIABLES) {
    if (process.env[name] === undefined && (!id || loadSettings().isOn(id))) process.env[name] = value;
  }
  if (process.env[USE_CACHE]) (require("./cache/reads") as typeof import("./cache/reads")).recordReads();

  const loader = Module as unknown as ModuleLoader;
  const { _load: load } = loader;
  let hasMd4 = false;
  loader._load = function (request, parent, ...rest) {
    const mayBeWebpack = /(^|[\\/])webpack\d*($|[\\/])/.test(request);
    if (!hasMd4 && (mayBeWebpack || request === "crypto" || request === "node:crypto")) {
      hasMd4 = true;
      restoreMd4();
    }
    const served =
      mayBeWebpack && (require("./serve-webpack") as typeof import("./serve-webpack")).serve(request, parent);
    return served ? served.exports : load.call(this, request, parent, ...rest);
  };
}

function restoreMd4(): void {
  const crypto = require("crypto") as typeof import("crypto");
  const { createHash } = crypto;
  let isMissing = false;
  crypto.createHash = (algorithm, ...rest) => {
    const isMd4 = /^(rsa-)?md4$/i.test(algorithm);
    try {
      if (!isMd4 || !isMissing) return createHash(algorithm, ...rest);
    } catch (error) {
      if (!isMd4 || !loadSettings().isOn("md4")) throw error;
      isMissing = true;
      (require("../config/reliance") as typeof import("../config/reliance")).noteReliance(
        "md4",
        'crypto.createHash("md4")',
      );
    }
    const { Md4 } = require("../../support/md4") as typeof import("../../support/md4");
    return new Md4();
  };
  syncBuiltinESMExports();
}
