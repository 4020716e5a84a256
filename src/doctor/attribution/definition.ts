// Where a function is written. Only the inspector knows that of a class in the config or in an ES module.
import { createHash } from "crypto";
import { readFileSync, writeFileSync } from "fs";
import type { Runtime, Session } from "inspector";
import { join } from "path";
import { orNothing } from "../../../support/file-queries";
import { originalSite } from "../config/transpilers";
import type { Site } from "../protocol";
import { plan } from "../trial/journal";
import { pathOf } from "./stack-frames";

interface Location {
  scriptId: string;
  lineNumber: number;
  columnNumber: number;
}

const SLOT = "webpack-plugin-bridge.definition";

/** The session answers synchronously, as it is on the same thread. */
function ask<Answer>(session: Session, method: string, params: object = {}): Answer | undefined {
  let answer: Answer | undefined;
  session.post(method, params, (_error, result) => (answer = result as Answer));
  return answer;
}

/** The inspector is slow to start in a large process, so its answer is kept for the next trial. */
export function definitionsOf(functions: unknown[]): (Site | undefined)[] {
  const sources = functions.map((fn) => (typeof fn === "function" ? Function.prototype.toString.call(fn) : ""));
  const key = createHash("sha256")
    .update(JSON.stringify([plan.project.configs, sources]))
    .digest("hex");
  const file = join(plan.scratch, `${key}.json`);
  const kept = orNothing(() => JSON.parse(readFileSync(file, "utf8")) as (Site | null)[]);
  if (kept) return kept.map((site) => site ?? undefined);
  const sites = inspect(functions);
  writeFileSync(file, JSON.stringify(sites));
  return sites;
}

function inspect(functions: unknown[]): (Site | undefined)[] {
  if (functions.length === 0 || !process.features.inspector) return [];
  const session = new (require("inspector") as typeof import("inspector")).Session();
  const urls = new Map<string, string>();
  session.connect();
  session.on("Debugger.scriptParsed", ({ params }) => urls.set(params.scriptId, params.url));
  ask(session, "Debugger.enable");
  try {
    return functions.map((fn) => {
      Reflect.set(globalThis, Symbol.for(SLOT), fn);
      const expression = `globalThis[Symbol.for("${SLOT}")]`;
      const objectId = ask<Runtime.EvaluateReturnType>(session, "Runtime.evaluate", { expression })?.result.objectId;
      const found = ask<Runtime.GetPropertiesReturnType>(session, "Runtime.getProperties", {
        objectId,
        ownProperties: true,
      });
      const location = found?.internalProperties?.find(({ name }) => name === "[[FunctionLocation]]")?.value?.value as
        Location | undefined;
      const url = location && urls.get(location.scriptId);
      if (!location || !url) return undefined;
      return originalSite({ file: pathOf(url), line: location.lineNumber + 1, column: location.columnNumber + 1 });
    });
  } finally {
    session.disconnect();
  }
}
