import { detectHost } from "../../detect";
import type { Owner } from "../catalogue/entries";
import { MEMBERS } from "../catalogue/members";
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
    { code: "LEGACY_API_NOT_RESTORED" },
  );
}

/**
 * The catalogued members of an owner that are neither among `restored` nor on `hasItsOwn`. A method fails when it is
 * called, anything else when it is read.
 */
export function refusedMembers<Self>(owner: Owner, restored: Members<Self>, hasItsOwn?: Self): Members<Self> {
  const members: Members<Self> = {};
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
  return members;
}
