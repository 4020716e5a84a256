// Reports what a subject did.
import { messageOf } from "../../../support/describe-value";
import { isObject } from "../../../support/plain-data";
import { oldApi } from "../advice/catalogue";
import { adviceForCrash } from "../advice/crash";
import { CHECK_WITH_WEBPACK, withDoubt } from "../advice/temporary-folder";
import type { Tracked } from "../attribution/running-plugin";
import { blame, contextSubject, siteFor } from "../attribution/running-plugin";
import { codeAt, sitesIn } from "../attribution/stack-frames";
import type { Advice, Observation, Site } from "../protocol";
import { isFatal } from "../protocol";
import { isCrashInDoubt } from "../sandbox/child-processes";
import { plan, send } from "./journal";

/** The handler that an error came out of. No subject means one of webpack's. */
export interface Source {
  subject?: Tracked;
  site?: Site;
  api?: string;
  /** What the handler had looked for in vain. */
  probe?: Advice;
}

const sent = new Set<string>();
const sources = new Map<unknown, Source>();
const FAULT_IN_CODE =
  /\b(Type|Reference|Range)Error\b|is not a function|Cannot (read|set) prop|BREAKING CHANGE|webpack\/lib\/\w+'|was changed from|was removed from/;
// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b\[[\d;]*m/g;

const keyOf = (subject: Tracked, kind: Observation["kind"], api: string, status: string): string =>
  [subject.id, kind, api, status].join("\n");

export const hasObserved = (...key: Parameters<typeof keyOf>): boolean => sent.has(keyOf(...key));

export function observe(subject: Tracked, observation: Observation): void {
  const key = keyOf(subject, observation.kind, observation.api, observation.status);
  if (sent.has(key)) return;
  sent.add(key);
  const { message, isRestored, site = subject.site } = observation;
  const isInDoubt = isFatal(observation) && isRestored === undefined && isCrashInDoubt(subject, message);
  // A slow program still needs the advice to raise --timeout.
  const advice = observation.kind === "crash" && { replacement: CHECK_WITH_WEBPACK };
  const doubt = isInDoubt && { message: withDoubt(message), ...advice };
  send({ type: "observation", id: subject.id, observation: { ...observation, site, ...doubt } });
}

/** The first handler that an error passes through is its source. */
export function noteSource(error: unknown, source: Source): void {
  if (error && !sources.has(error)) sources.set(error, { ...source, probe: source.subject?.lastProbe });
}

/** An error and the ones that it wraps, innermost first. */
function chainOf(error: unknown, depth = 5): unknown[] {
  const inner = isObject(error) && depth > 0 ? (error.error ?? error.cause) : undefined;
  return inner ? [...chainOf(inner, depth - 1), error] : [error];
}

function textOf(error: unknown): string {
  const parts = chainOf(error).flatMap((each) => (isObject(each) ? [each.stack, each.details, each.message] : [each]));
  return parts.filter((part) => typeof part === "string").join("\n");
}

export const sitesOf = (error: unknown): Site[] => sitesIn(textOf(error));

export const isFaultInCode = (error: unknown): boolean =>
  chainOf(error).some((each) => FAULT_IN_CODE.test(summarize(each, 3)));

/** A plugin may report an error that it caught as text. */
export function sourceOfError(error: unknown): Source | undefined {
  const direct = chainOf(error).find((each) => sources.has(each));
  if (direct) return sources.get(direct);
  const text = messageOf(error);
  return [...sources].find(([thrown, { subject }]) => {
    return subject && messageOf(thrown).length > 12 && text.includes(messageOf(thrown));
  })?.[1];
}

/** The start of an error's message, without its stack or the temporary folder. */
export function summarize(error: unknown, lineCount = 1): string {
  const lines = messageOf(error).replace(COLOUR, "").split(`${plan.scratch}/mirror`).join("").split("\n");
  const telling = lines.map((line) => line.trim()).filter((line) => line && !/^at /.test(line));
  // A linter starts with the file's name alone.
  const count = lineCount + (/:$|^\S+\.\w+$/.test(telling[0] ?? "") ? 1 : 0);
  const name = error instanceof Error && /^(Type|Reference|Range|Syntax)Error$/.test(error.name) && error.name;
  const text = (name ? `${name}: ` : "") + telling.slice(0, count).join(" ");
  return text.length > 300 ? `${text.slice(0, 297)}...` : text;
}

export function describeCrash(
  error: unknown,
  site: Site | undefined,
  { subject, api, probe }: Source = {},
): Observation {
  const message = summarize(chainOf(error)[0]);
  const clues = { message: `${message}\n${messageOf(error)}`, code: codeAt(site), probe };
  const advice = adviceForCrash(clues, plan.project.webpack) ?? {
    api: api ?? `the ${subject?.kind ?? "plugin"}'s own code`,
    replacement:
      oldApi(api ?? "")?.replacement ??
      `what the message asks for, or else a release of the ${subject?.kind ?? "plugin"} for this webpack`,
  };
  return { kind: "crash", status: "broken", message, site, ...advice };
}

export function blameFor(error: unknown): Tracked | undefined {
  const source = sourceOfError(error);
  return blame(sitesOf(error), source ? source.subject : contextSubject(), Boolean(source));
}

/** Puts an error down to a subject, or else reports it as unexplained. */
export function reportError(error: unknown): void {
  const sites = sitesOf(error);
  const source = sourceOfError(error);
  const subject = blameFor(error);
  if (subject) {
    const own = source?.subject === subject ? source : { subject, probe: subject.lastProbe };
    return observe(subject, describeCrash(error, siteFor(subject, sites) ?? own.site, own));
  }
  send({ type: "failure", failure: { message: summarize(chainOf(error)[0], 3), isInternal: true, site: sites[0] } });
}
