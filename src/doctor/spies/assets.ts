// On webpack 4, reports what a plugin does to assets at a time when webpack 5 no longer allows it.
import type { Compilation, Compiler } from "../../../compat";
import type { OldApi } from "../advice/catalogue";
import { oldApi } from "../advice/catalogue";
import { isCalledByUserCode } from "../attribution/stack-frames";
import type { Outcome } from "./forecast";
import { noteUse } from "./forecast";
import { spyOnMembers } from "./members";

const FIRST = { name: "doctor", stage: -Infinity };
export const LATE_WRITE: Outcome = {
  status: "deprecated",
  message: "It changes assets after they are sealed, which webpack 5 warns of.",
};
const LATE_READ: Outcome = {
  status: "broken",
  message: "It reads an asset after it was written, which throws on webpack 5.",
};

const entry = oldApi("compilation.assets") as OldApi;

export function spyOnAssets(compiler: Compiler): void {
  compiler.hooks?.compilation?.tap(FIRST, (compilation: Compilation) => {
    compilation.hooks?.afterOptimizeAssets?.tap({ ...FIRST, stage: Infinity }, () => {
      compilation.assets = new Proxy(compilation.assets, {
        set: (table, name, asset) => (noteUse(entry, LATE_WRITE), Reflect.set(table, name, asset)),
        deleteProperty: (table, name) => (noteUse(entry, LATE_WRITE), Reflect.deleteProperty(table, name)),
      });
    });
  });
  compiler.hooks?.afterEmit?.tap(FIRST, (compilation: Compilation) => {
    compilation.assets = { ...compilation.assets };
    for (const asset of Object.values(compilation.assets)) {
      spyOnMembers("asset", asset);
      const original = asset.source.bind(asset);
      const source = (): string | Buffer => {
        if (isCalledByUserCode(source))
          noteUse({ ...entry, api: "asset.source()", replacement: "read the file" }, LATE_READ);
        return original();
      };
      Reflect.defineProperty(asset, "source", { value: source, configurable: true, writable: true });
    }
  });
}
