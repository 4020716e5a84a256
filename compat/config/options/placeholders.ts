import { TAP_NAME } from "../../bundler/listen";
import { pathTemplateFor } from "../../catalogue/placeholders";
import { onCompilation } from "../helpers";
import type { Behaviour, Data, Fn } from "../shapes";

export const placeholders: Behaviour = {
  id: "placeholders",
  beforePlugins(build) {
    build.options.output.hotUpdateMainFilename ??= (build.given.output as Data | undefined)?.hotUpdateMainFilename;
    // Every path passes this hook, whoever wrote its template.
    onCompilation(build, ({ hooks }) => {
      hooks.assetPath.tap({ name: TAP_NAME, stage: -1 }, (path: unknown, data: Data, info: unknown) => {
        const template = typeof path === "function" ? build.asOldCode(path as Fn)(data, info) : path;
        const renewed = pathTemplateFor(template, data);
        // The runtime asks for the same template once more, in quotes.
        if (renewed !== template && !String(template).startsWith('"'))
          build.reliedOn(template as string, JSON.stringify(renewed));
        return renewed;
      });
    });
  },
  afterPlugins({ options }) {
    // A library's name is now part of its chunk's hash, so it can hold only the build's. A DLL's manifest repeats it.
    const withoutChunkHash = (name: unknown): unknown =>
      typeof name === "string" ? name.replace(/\[chunkhash/g, "[fullhash") : name;
    const library = options.output.library as Data | undefined;
    if (library) options.output.library = { ...library, name: withoutChunkHash(library.name) };
  },
};
