import { detectHost } from "../../bundler/detect";
import type { Owner } from "../../catalogue/entries";
import { MEMBERS } from "../../catalogue/members";
import { UNCALLED_METHODS } from "../../catalogue/uncalled-methods";
import { noteReplacedMethod } from "../warnings/replaced-methods";
import type { Members } from "./fit";
import type { Scope } from "./scope";
import { peek } from "./scope";

/** The error for an old API that cannot be restored: whose call it was, what it used, and the way out. */
export function refusal(scope: Scope, api: string, replacement: string): Error {
  const host = scope.compilers[0] && peek(() => detectHost(scope.compilers[0]));
  const where = host?.name === "rspack" ? "Rspack" : `webpack ${host?.major ?? 5}`;
  const wayOut = host?.name === "rspack" ? "Build with webpack, or use" : "Use";
  return Object.assign(
    new Error(
      `${scope.plugin}: it uses ${api}, which legacy() cannot restore on ${where}. ` +
        `${wayOut} a release of the plugin for ${where}, or port that use to ${replacement}.`,
    ),
    { code: "LEGACY_API_NOT_RESTORED", plugin: scope.plugin, api, replacement },
  );
}

/** The error for an old API that is restored only on later releases of the bundler, such as "webpack 5.22". */
export function refusalBefore(release: string, scope: Scope, api: string): Error {
  const { version } = peek(() => detectHost(scope.compilers[0]));
  const message =
    `${scope.plugin}: it uses ${api}, which legacy() cannot restore on ${release.split(" ")[0]} ${version}. ` +
    `Update to ${release} or later.`;
  return Object.assign(new Error(message), { code: "LEGACY_API_NOT_RESTORED" });
}

/**
 * All of an owner's members: `restored`, and the catalogue's others, which are refused unless they are on `hasItsOwn`.
 * A refused method fails when it is called, anything else when it is read.
 */
export function withRefusals<Self>(owner: Owner, restored: Members<Self>, hasItsOwn?: Self): Members<Self> {
  const members = { ...restored };
  for (const { name, isMethod, replacement } of MEMBERS[owner]) {
    if (name in restored || (hasItsOwn && name in Object(hasItsOwn))) continue;
    members[name] = {
      get(_self, scope, real) {
        // Such code asks for an old member to learn which webpack it is on.
        if (scope.knowsWebpack5) return real();
        const refuse = (): never => {
          throw refusal(scope, `${owner}.${name}`, replacement);
        };
        return isMethod ? refuse : refuse();
      },
    };
  }
  for (const name of UNCALLED_METHODS[owner]?.keys() ?? []) {
    if (name in members)
      members[name] = { ...members[name], onReplace: (scope) => noteReplacedMethod(owner, name, scope) };
  }
  return members;
}
