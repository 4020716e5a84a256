import { isObject } from "../../../support/plain-data";
import type { Behaviour, Data } from "../shapes";

const NAMELESS_TYPES = ["commonjs2", "commonjs-module", "amd-require"];

export const library: Behaviour = {
  id: "library",
  translate({ output }) {
    // Toolchains write these for "unset".
    for (const key of ["library", "libraryExport", "auxiliaryComment"]) if (output[key] === "") delete output[key];
  },
  afterPlugins(build) {
    const { output } = build.options;
    const { library: written } = (build.given.output ?? {}) as Data;
    const { type = "var", name } = (output.library ?? {}) as { type?: string; name?: unknown };
    // With a `type` inside, it was written for webpack 5.
    if (!output.library || (isObject(written) && "type" in written)) return;
    const library: Data = { ...output.library };
    if (!library.export) delete library.export;

    if (type === "var" && !name) {
      output.library = undefined;
      return build.reliedOn("output.libraryTarget", "// Remove libraryTarget, since the library has no name.");
    }
    if (name && NAMELESS_TYPES.includes(type)) {
      library.name = undefined;
      build.reliedOn("output.library", `library: { type: "${type}" }`);
    } else if (isObject(name) && !Array.isArray(name) && type !== "umd" && type !== "umd2") {
      library.name = name[type === "commonjs" ? "commonjs" : "root"];
      build.reliedOn("output.library", `library: ${JSON.stringify(library.name)}`);
    }
    output.library = library;
  },
};
