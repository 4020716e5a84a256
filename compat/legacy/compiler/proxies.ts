// A plugin that measures others, as speed-measure-webpack-plugin does, hands them a proxy of the compiler.
import { oncePer } from "../../../support/memoize";

/** Such a proxy binds each function that is read through it, which would lose the exports on `compiler.webpack`. */
export const survivingBind = oncePer((webpack: object): object => {
  // Over a blank, since webpack's exports are frozen.
  const blank = (...args: unknown[]): unknown => (webpack as (...args: unknown[]) => unknown)(...args);
  return new Proxy(blank, {
    get: (_blank, key) => (key === "bind" ? () => webpack : Reflect.get(webpack, key)) as unknown,
  });
});
