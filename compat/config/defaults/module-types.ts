import { reliedOnIf, setDefaults } from "../helpers";
import type { Behaviour, Data } from "../shapes";

export const moduleTypes: Behaviour = {
  id: "module-types",
  afterPlugins(build) {
    const experiments = build.options.experiments as Data;
    if (experiments.futureDefaults) return;
    setDefaults(experiments, { css: false, html: false, typescript: false, asyncWebAssembly: false });
    setDefaults(experiments, { syncWebAssembly: !experiments.asyncWebAssembly });
    reliedOnIf(build, "WebAssembly", "experiments: { syncWebAssembly: true }", ({ modules }) =>
      [...modules].some(({ type }) => type === "webassembly/sync"),
    );
    reliedOnIf(build, "style sheets and pages", "experiments: { css: false, html: false }", ({ modules }) =>
      [...modules].some(({ resource = "" }) => /\.(css|html)($|\?)/.test(resource)),
    );
  },
};
