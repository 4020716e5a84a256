// A build's errors are a mix of crashes that webpack caught and of faults in the project's sources.
import { messageOf } from "../../../compat/describe-value";
import { send } from "./journal";
import { isFaultInCode, reportError, sourceOfError, summarize } from "./observe";

interface BuildError {
  module?: { resource?: string } | null;
  loc?: { start?: { line?: number } };
}

const MOST = 20;
const reported = new Set<string>();

export function reportBuildError(error: unknown): void {
  // A plugin that wraps the resolver only passes this one on.
  const isUnresolved = /Can't resolve '/.test(messageOf(error));
  if (!isUnresolved && (isFaultInCode(error) || sourceOfError(error)?.member)) return reportError(error);

  const message = summarize(error);
  if (reported.has(message) || reported.size >= MOST) return;
  reported.add(message);
  const { module, loc } = Object(error) as BuildError;
  const site = module?.resource ? { file: module.resource.split("?")[0], line: loc?.start?.line ?? 0 } : undefined;
  send({ type: "failure", failure: { message, isInternal: false, site } });
}
