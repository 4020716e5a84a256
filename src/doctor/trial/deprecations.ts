// Hears every call of a deprecated function. Node would print only the first of each kind.
import type { Fn } from "../../../support/function";
import { adviceForDeprecation } from "../advice/deprecation";
import { OPTION_CODES } from "../advice/options";
import { oncePluginsAreKnown } from "../attribution/deferred-reports";
import type { Tracked } from "../attribution/running-plugin";
import { blame, otherCodeAt, contextSubject, runningSubject, siteFor } from "../attribution/running-plugin";
import { currentSites } from "../attribution/stack-frames";
import { isImporting } from "../imports/project-imports";
import type { Observation, Site } from "../protocol";
import { reportPlaceholder } from "../spies/placeholders";
import { isForecast, send } from "./journal";
import { hasObserved, observe } from "./observe";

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
    const [active, isOnStack, sites] = [contextSubject(), runningSubject() !== undefined, currentSites()];
    const isImport = isImporting() || warning.api.startsWith("webpack.");
    oncePluginsAreKnown(() => attribute({ ...warning, isImport }, blame(sites, active, isOnStack), sites));
  };
}

function attribute(warning: Observation, blamed: Tracked | undefined, sites: Site[]): void {
  const subject = blamed ?? (sites[0] && otherCodeAt(sites[0]));
  if (subject) {
    const isKnown = hasObserved(subject, "use", warning.api, "broken");
    if (!isKnown)
      observe(subject, {
        ...warning,
        site: siteFor(subject, sites),
        isImport: warning.isImport || subject.bringsLoader,
      });
  } else if (!unexplained.has(warning.api) && !isForecast) {
    unexplained.add(warning.api);
    send({ type: "failure", failure: { message: warning.message, isInternal: true, warning } });
  }
}
