import { join } from "path";
import { TAP_NAME } from "../../bundler/listen";
import { onCompilation } from "../helpers";
import type { Behaviour } from "../shapes";

interface Alternative {
  context: string;
  request: string;
}

export const contextKeys: Behaviour = {
  id: "context-keys",
  beforePlugins(build) {
    onCompilation(build, (_compilation, { contextModuleFactory }) => {
      contextModuleFactory.hooks.alternativeRequests.tap({ name: TAP_NAME, stage: 1 }, (items: Alternative[]) => {
        // A file in the folder's own node_modules has only its bare name, on webpack 4 too.
        const paths = items
          .filter(({ request }) => request.startsWith("./"))
          .map(({ context, request }) => join(context, request));
        const isSecondName = ({ request }: Alternative): boolean =>
          !request.startsWith(".") && paths.some((path) => path.endsWith(join("/", request)));
        if (items.some(isSecondName)) build.reliedOn("require.context under resolve.modules");
        return items.filter((item) => !isSecondName(item));
      });
    });
  },
};
