// A build's errors are a mix of crashes that webpack caught and of faults in the project's sources.
import type { Compilation } from "../../../compat";
import { missingNodeModule } from "../../../compat";
import { messageOf } from "../../../support/describe-value";
import { withDoubt } from "../advice/temporary-folder";
import { withoutQuery } from "../attribution/packages";
import { contextSubject } from "../attribution/running-plugin";
import { isErrorInDoubt } from "../sandbox/child-processes";
import { isForecast, send } from "./journal";
import { reportLegacyProblem } from "./legacy-problems";
import { isFaultInCode, reportError, sourceOfError, summarize } from "./observe";

interface BuildError {
  module?: { resource?: string } | null;
  loc?: { start?: { line?: number } };
}

const MOST = 20;
const reported = new Set<string>();
/** For each error, the plugin that put it in the list. */
const reporters = new Map<unknown, string>();

export function followErrors({ errors }: Compilation): void {
  function push(this: unknown[], ...added: unknown[]): number {
    const subject = contextSubject();
    for (const error of added) if (subject?.kind === "plugin") reporters.set(error, subject.id);
    return Array.prototype.push.apply(this, added);
  }
  Reflect.defineProperty(errors, "push", { value: push, writable: true, configurable: true });
}

const withChildren = (compilation: Compilation): Compilation[] => [
  compilation,
  ...compilation.children.flatMap(withChildren),
];

/** Reports the errors of finished builds, and returns their warnings. */
export function reportProblems(roots: Compilation[]): string[] {
  const compilations = roots.flatMap(withChildren);
  reportBuildErrors(compilations);
  return compilations.flatMap(({ warnings }) => warnings.filter((each) => !reportLegacyProblem(each)).map(messageOf));
}

function reportBuildErrors(compilations: Compilation[]): void {
  const ofChildren = compilations.flatMap(({ compiler, errors }) => (compiler.parentCompilation ? errors : []));
  const quotes = ofChildren.slice(0, MOST).map((error) => messageOf(error).split("\n")[0]);
  for (const error of new Set(compilations.flatMap(({ errors }) => errors))) {
    // A plugin that runs a child compiler repeats that compiler's errors, which are not its own.
    const isRepeat = !ofChildren.includes(error) && quotes.some((quote) => messageOf(error).indexOf(quote) > 0);
    if (!isRepeat) reportBuildError(error);
  }
}

function reportBuildError(error: unknown): void {
  if (!sourceOfError(error) && reportLegacyProblem(error)) return;
  // A plugin that wraps the resolver only passes this one on.
  const isUnresolved = /Can't resolve '/.test(messageOf(error));
  if (!isUnresolved && (isFaultInCode(error) || sourceOfError(error)?.subject)) return reportError(error);

  const { module, loc } = Object(error) as BuildError;
  const site = module?.resource ? { file: withoutQuery(module.resource), line: loc?.start?.line ?? 0 } : undefined;
  const fault = !isForecast && missingNodeModule(messageOf(error));
  if (fault) return send({ type: "bundleFault", fault: { ...fault, ...site } });

  const message = isErrorInDoubt(error) ? withDoubt(summarize(error)) : summarize(error);
  if (reported.has(message) || reported.size >= MOST) return;
  reported.add(message);
  send({ type: "failure", failure: { message, isInternal: false, site, reportedBy: reporters.get(error) } });
}
