// What particular tools need and no rule covers. This is the only place that names one.
import type { BehaviourId } from "./behaviours";

/** Set where the user has not set them. One without an id is needed on webpack 4 as well. */
export const TOOLCHAIN_VARIABLES: { name: string; value: string; id?: BehaviourId; reason: string }[] = [
  {
    name: "DISABLE_V8_COMPILE_CACHE",
    value: "1",
    reason: "The compile cache that webpack-cli 3 turns on cannot load today's packages on Node 20.",
  },
  {
    name: "SKIP_PREFLIGHT_CHECK",
    value: "true",
    id: "version-checks",
    reason: "react-scripts refuses to start beside any webpack but its own.",
  },
];

/** Releases that accept webpack 5 and are better off on their path for 4. */
export const BETTER_ON_WEBPACK_4: { name: string; versions: string; reason: string }[] = [
  {
    name: "vue-loader",
    versions: "15",
    reason: "On webpack 5 it takes a rule for .html files for its own if that rule comes first.",
  },
  {
    name: "mini-css-extract-plugin",
    versions: "<2",
    reason: "On webpack 5 it names an initial chunk's style sheet by `filename`, and refuses its own `hmr` option.",
  },
  {
    name: "terser-webpack-plugin",
    versions: "<4.2",
    reason: "Its cache was written for a beta of webpack 5, and throws on the release.",
  },
];
