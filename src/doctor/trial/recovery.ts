// A build goes on without a plugin that has crashed, so that one trial finds every crash and not only the first.
import { messageOf } from "../../../support/describe-value";
import type { Tracked } from "../attribution/running-plugin";
import { send } from "./journal";
import { blameFor, reportError } from "./observe";

const stopped = new Set<Tracked>();

/** Its handlers are then passed over. */
export const isStopped = (subject: Tracked): boolean => stopped.has(subject);

/** From then on, whatever goes wrong may only come of the work that is missing. */
export const isAnyStopped = (): boolean => stopped.size > 0;

/** Returns whether the build can do without the subject. */
export function stop(subject: Tracked | undefined): subject is Tracked {
  if (subject?.kind !== "plugin" || subject.isBuiltIn) return false;
  stopped.add(subject);
  send({ type: "stopped", id: subject.id });
  return true;
}

/** Reports an error that is the subject's own, and returns whether the build is to go on as if there were none. */
export function recoverFrom(error: unknown, subject: Tracked): boolean {
  // A plugin that wraps the resolver only passes this one on.
  if (/Can't resolve '/.test(messageOf(error)) || blameFor(error) !== subject) return false;
  const wasStopped = isStopped(subject);
  if (!stop(subject)) return false;
  if (!wasStopped) reportError(error);
  return true;
}
