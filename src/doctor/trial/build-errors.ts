// A build's errors are a mix of crashes that webpack caught and of faults in the project's sources.
import { messageOf } from "../../../compat/describe-value";
import type { Compilation } from "../../../compat/shapes";
import { withDoubt } from "../advice/temporary-folder";
import { send } from "./journal";
import { isFaultInCode, reportError, sourceOfError, summarize } from "./observe";
import { isErrorInDoubt } from "./outsiders";

interface BuildError {
  module?: { resource?: string } | null;
  loc?: { start?: { line?: number } };
}

const MOST = 20;
const reported = new Set<string>();

export function reportBuildErrors(compilations: Compilation[]): void {
  const ofChildren = compilations.flatMap(({ compiler, errors }) => (compiler.parentCompilation ? errors : []));
  const quotes = ofChildren.slice(0, MOST).map((error) => messageOf(error).split("\n")[0]);
  for (const error of new Set(compilations.flatMap(({ errors }) => errors))) {
    // A plugin that runs a child compiler repeats that compiler's errors, which are not its own.
    const isRepeat = !ofChildren.includes(error) && quotes.some((quote) => messageOf(error).indexOf(quote) > 0);
    if (!isRepeat) reportBuildError(error);
  }
}

function reportBuildError(error: unknown): void {
  // A plugin that wraps the resolver only passes this one on.
  const isUnresolved = /Can't resolve '/.test(messageOf(error));
  if (!isUnresolved && (isFaultInCode(error) || sourceOfError(error)?.member)) return reportError(error);

  const message = isErrorInDoubt(error) ? withDoubt(summarize(error)) : summarize(error);
  if (reported.has(message) || reported.size >= MOST) return;
  reported.add(message);
  const { module, loc } = Object(error) as BuildError;
  const site = module?.resource ? { file: module.resource.split("?")[0], line: loc?.start?.line ?? 0 } : undefined;
  send({ type: "failure", failure: { message, isInternal: false, site } });
}
