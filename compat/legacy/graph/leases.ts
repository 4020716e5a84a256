// A plugin that caches a child compiler's result keeps its chunks for good, and their old members lead to the whole
// build. So these last only until the next build, which is when webpack 5 also parts such chunks from their graph.
import { oncePer } from "../../../support/memoize";
import { listen } from "../../bundler/listen";
import type { Members } from "../scope/fit";
import type { Compiler } from "../shapes";

interface Lease<Self> {
  members: Members<Self>;
}

const endingsOf = oncePer((root: Compiler) => {
  const endings: (() => void)[] = [];
  listen(root, "compile", () => endings.splice(0).forEach((end) => end()));
  return endings;
});

/** The same members until `root` builds again. Then those of `afterwards`, or else the real ones. */
export function leased<Self>(root: Compiler, members: Members<Self>, afterwards: Members<Self>): Members<Self> {
  const lease = { members };
  endingsOf(root).push(() => (lease.members = afterwards));
  return through(lease);
}

/** Apart, so that nothing here closes over the members themselves. */
function through<Self>(lease: Lease<Self>): Members<Self> {
  const members: Members<Self> = {};
  for (const name of Object.keys(lease.members)) {
    members[name] = {
      get: (self, scope, real) => (name in lease.members ? lease.members[name].get(self, scope, real) : real()),
      onReplace: (scope) => lease.members[name]?.onReplace?.(scope),
      set:
        lease.members[name].set &&
        ((self, value, scope, setReal) => {
          const { set } = lease.members[name] ?? {};
          return set ? set(self, value, scope, setReal) : setReal(value);
        }),
    };
  }
  return members;
}
