import { detectHost } from "../bundler/detect";
import type { Compiler } from "../bundler/shapes";
import type { Route } from "./contract";

/** Loads only the route that is taken. */
export function routeFor(compiler: Compiler): Route {
  const { name, major } = detectHost(compiler);
  return name === "rspack" || major >= 5
    ? (require("./process-assets-route") as typeof import("./process-assets-route")).processAssetsRoute
    : (require("./emit-route") as typeof import("./emit-route")).emitRoute;
}
