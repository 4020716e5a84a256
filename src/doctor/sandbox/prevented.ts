import { contextSubject } from "../attribution/running-plugin";
import { send } from "../trial/journal";

const LONGEST = 60;

/** Tells the report of something that the sandbox did not let happen, and of the plugin that may fail for it. */
export function notePrevented(step: string): void {
  const shown = step.length > LONGEST ? `${step.slice(0, LONGEST - 3)}...` : step;
  send({ type: "prevented", step: shown.replace(/\s+/g, " "), id: contextSubject()?.id });
}
