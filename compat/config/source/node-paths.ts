import { isObject } from "../../../support/plain-data";
import { TAP_NAME } from "../../bundler/listen";
import { isForBrowsers, onParser, setDefaults } from "../helpers";
import type { Behaviour } from "../shapes";

export const nodePaths: Behaviour = {
  id: "node-paths",
  beforePlugins(build) {
    const { node } = build.options;
    if (!isObject(node)) return;
    const defaulted = setDefaults(node, { __filename: "mock", __dirname: "mock" });
    if (isForBrowsers(build.options)) return;
    onParser(build, (parser) => {
      for (const name of defaulted) {
        parser.hooks.expression.for(name).tap(TAP_NAME, () => build.reliedOn(name, `node: { ${name}: "mock" }`));
      }
    });
  },
};
