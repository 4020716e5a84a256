// Nothing can be put down to a plugin before the config has said which there are.

let deferred: (() => void)[] | undefined = [];

export const arePluginsKnown = (): boolean => !deferred;

export function oncePluginsAreKnown(report: () => void): void {
  if (deferred) deferred.push(report);
  else report();
}

export function notePluginsAreKnown(): void {
  const reports = deferred ?? [];
  deferred = undefined;
  for (const report of reports) report();
}
