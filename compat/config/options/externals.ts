import { EXTERNALS_FIX } from "../../catalogue/options";
import type { Behaviour, Data, Fn } from "../shapes";

export const externals: Behaviour = {
  id: "externals",
  afterDefaults(build) {
    const { options } = build;
    // One with rest parameters was written for webpack 4, or for both.
    const isOld = (external: Fn): boolean => external.length === 0 || external.length >= 3;
    options.externals = renewExternals(options.externals, isOld, (external) => {
      if (external.length > 0) build.reliedOn("externals", EXTERNALS_FIX);
      return external;
    });
  },
};

/** Returns the same value where no function is old. */
export function renewExternals(given: unknown, isOld: (fn: Fn) => boolean, prepare = (fn: Fn): Fn => fn): unknown {
  const list = [given].flat(Infinity);
  const isOldFunction = (external: unknown): external is Fn => typeof external === "function" && isOld(external as Fn);
  if (!list.some(isOldFunction)) return given;
  return list.map((external) => {
    if (!isOldFunction(external)) return external;
    const old = prepare(external);
    // webpack 5 would also take what an async function returns.
    return ({ context, request }: Data, callback: unknown) => void old(context, request, callback);
  });
}
