// Whatever stops webpack during a deploy: its programs get time to clean up, and nobody takes it for a success.
import { ignore } from "../../support/function";
import type { Programs } from "./exec/programs";
import { NAME } from "./options";
import { exitAsFailed, onExit } from "./process/exit";
import { afterCleanUp, exitCodeFor, onStopSignal } from "./process/signals";
import { within } from "./time-limit";

/** For `done` to leave its `finally` blocks, and then for `failed`. Whoever sent the signal is waiting. */
const TIME_TO_UNWIND_MS = 1000;
const TIME_TO_REPORT_MS = 5000;

export interface Work {
  programs: Programs;
  /** Runs the user's code, and resolves when that and the programs are through. */
  start(): Promise<void>;
  /** Waits for what `start` returned, within the limits that apply. */
  finish(running: Promise<void>): Promise<void>;
  /** Whether the process is exiting because the user's code, at its end, has told it to. */
  acceptExit(): boolean;
  /** Told first. The process must not end with 0 from now on. */
  interrupted(exitCode: number): void;
  /** Calls `failed` at once, if it has not had this error. Must not reject. */
  report(error: Error): Promise<void>;
}

/** Prints the reason as well, since webpack may never get to. */
export function announceUnfinished(message: string): Error {
  console.error(`${NAME}: ${message}`);
  return new Error(message);
}

/** Rejects if the work fails or is interrupted, and by then its programs are gone. */
export async function runToTheEnd(work: Work): Promise<void> {
  const { programs } = work;
  let interruption: Error | undefined;
  let abort: (error: Error) => void = ignore;
  const aborted = new Promise<never>((_resolve, reject) => (abort = reject));
  const interrupt = (reason: string, exitCode: number, details?: object): Error => {
    if (interruption) return interruption;
    interruption = Object.assign(announceUnfinished(`The deploy did not finish, since ${reason}.`), details);
    work.interrupted(exitCode);
    abort(interruption);
    return interruption;
  };

  const forgetExit = onExit((code) => {
    if (!interruption && programs.isIdle && work.acceptExit()) return;
    if (!interruption) exitAsFailed();
    const error = interrupt(code ? `the process ended with code ${code}` : "the process was told to exit", 1);
    programs.stopNow();
    void work.report(error);
  });
  const cleanUp = async (signal: NodeJS.Signals): Promise<void> => {
    const error = interrupt(`webpack was interrupted by ${signal}`, exitCodeFor(signal), { signal });
    await programs.stop(signal);
    await within(TIME_TO_UNWIND_MS, running.catch(ignore), ignore);
    await within(TIME_TO_REPORT_MS, work.report(error), ignore);
  };
  // No sooner than needed, since a listener would keep a signal from ending a deploy that is synchronous.
  programs.beforeStart = () => void onStopSignal(cleanUp);
  const running = work.start();
  const forgetSignals = onStopSignal(cleanUp);

  try {
    await work.finish(Promise.race([running, aborted]));
    forgetExit();
  } catch (error) {
    await programs.stop();
    await afterCleanUp();
    forgetExit();
    throw interruption ?? error;
  } finally {
    await forgetSignals();
  }
}
