// Hears every call of a deprecated function. Node would print only the first of each kind.
import { adviceForDeprecation } from "../advice/deprecation";
import { OPTION_CODES } from "../advice/options";
import type { Observation, Site } from "../protocol";
import type { Member } from "./cast";
import { blame, bystanderAt, contextActor, runningActor, siteFor } from "./cast";
import { currentSites } from "./frames";
import type { Fn } from "./handlers";
import { afterRoster, isImporting } from "./imports";
import { isForecast, send } from "./journal";
import { hasObserved, observe } from "./observe";
import { reportPlaceholder } from "./placeholders";

/** Node's own, such as `new Buffer()`, say nothing about webpack. */
const NODES_OWN = /^DEP\d+$/;
const unexplained = new Set<string>();

export function listenForDeprecations(): void {
  const util = require("util") as { deprecate: (fn: Fn, message: string, code?: string) => Fn };
  const { deprecate } = util;
  util.deprecate = (fn, message, code) => {
    if (NODES_OWN.test(code ?? "")) return deprecate(fn, message, code);
    const hear = listenerFor(String(message), code);
    // Shaped and named like Node's wrapper, which plugins look at.
    function deprecated(this: unknown, ...args: unknown[]): unknown {
      hear();
      return new.target ? (Reflect.construct(fn, args, new.target) as unknown) : fn.apply(this, args);
    }
    Object.setPrototypeOf(deprecated, fn);
    if (fn.prototype) deprecated.prototype = fn.prototype as unknown;
    return deprecated;
  };

  const emitWarning = process.emitWarning.bind(process) as Fn;
  process.emitWarning = (warning: string | Error, ...rest: unknown[]): void => {
    const options = (typeof rest[0] === "object" ? rest[0] : { type: rest[0], code: rest[1] }) ?? {};
    const { type, code } = (warning instanceof Error ? { ...warning, type: warning.name } : options) as {
      type?: unknown;
      code?: unknown;
    };
    const name = typeof code === "string" ? code : undefined;
    if (type !== "DeprecationWarning" || NODES_OWN.test(name ?? "")) emitWarning(warning, ...rest);
    else listenerFor(warning instanceof Error ? warning.message : warning, name)();
  };
}

function listenerFor(message: string, code: string | undefined): () => void {
  let observation: Observation | undefined;
  return () => {
    // On webpack 4 the spies report tapable's old methods, under the name of their owner.
    if (OPTION_CODES.test(code ?? "") || (isForecast && message.startsWith("Tapable."))) return;
    const [text] = message.split("\n");
    const warning = (observation ??= {
      kind: "warning",
      status: "deprecated",
      message: code ? `${text} [${code}]` : text,
      ...adviceForDeprecation(message, code),
    });
    if (code?.includes("REPLACE_PATH_VARIABLES") && reportPlaceholder()) return;
    const [active, isOnStack, sites] = [contextActor(), runningActor() !== undefined, currentSites()];
    const isImport = isImporting() || warning.api.startsWith("webpack.");
    afterRoster(() => putDown({ ...warning, isImport }, blame(sites, active, isOnStack), sites));
  };
}

function putDown(warning: Observation, blamed: Member | undefined, sites: Site[]): void {
  const member = blamed ?? (sites[0] && bystanderAt(sites[0]));
  if (member) {
    const isKnown = hasObserved(member, "use", warning.api, "broken");
    if (!isKnown) observe(member, { ...warning, site: siteFor(member, sites) });
  } else if (!unexplained.has(warning.api) && !isForecast) {
    unexplained.add(warning.api);
    send({ type: "failure", failure: { message: warning.message, isInternal: true, warning } });
  }
}
