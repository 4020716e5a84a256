import { types } from "util";
import type { InstalledWebpack } from "../bundler/installed";
import { locate } from "../bundler/locate-file";

type Constructor = new (options: unknown) => { options: unknown };

/** Most releases of webpack 5 refuse the old arguments in the constructor, so that the config never loads. */
export function letIgnorePluginBeMade(webpack: InstalledWebpack): void {
  const file = webpack.hasOldApi ? undefined : locate(webpack.folder, "IgnorePlugin");
  if (!file) return;
  const construct = (real: Constructor, [options]: unknown[], subclass: object): object => {
    const accepted = types.isRegExp(options) ? { resourceRegExp: options } : options;
    return Object.assign(Reflect.construct(real, [accepted], subclass as Constructor), { options });
  };
  const lenient = new Proxy(require(file) as Constructor, { construct });
  Object.assign(require.cache[require.resolve(file)] as object, { exports: lenient });
}
