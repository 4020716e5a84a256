// `watching.startTime` was also the time from which a file counted as changed. Plugins move it forward, so that what
// they generate for the first build does not start a second. webpack 5 keeps that time apart.
import { oncePer } from "../../../support/memoize";
import { listen, TAP_NAME } from "../../bundler/listen";
import { fit, property } from "../scope/fit";

interface Watching {
  compiler: object;
  /** `null` between builds, and until the first starts. */
  startTime: number | null;
  lastWatcherStartTime?: number;
}

export const fitStartTime = oncePer((watching: Watching): Watching => {
  const created = Date.now();
  // webpack 4 had begun the first build by the time that watch() returned, so an early move is for that build.
  let earlyMove = 0;
  const move = (by: number): void => {
    earlyMove = 0;
    if (watching.startTime === null) return void (earlyMove = by);
    watching.startTime += by;
    if (watching.lastWatcherStartTime) watching.lastWatcherStartTime += by;
  };
  const startTime = property<Watching>(
    (_watching, _scope, real) => real() ?? created,
    (_watching, time: number) => move(time - (watching.startTime ?? created)),
  );
  fit(watching, { startTime });
  listen(watching.compiler, "watchRun", () => move(earlyMove), { name: TAP_NAME, stage: Infinity });
  return watching;
});
