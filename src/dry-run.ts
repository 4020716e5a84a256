// A registered symbol, so that the doctor also reaches a project's own copy of this package.
export const DRY_RUN = Symbol.for("webpack-plugin-bridge.dry-run");

/** Whether the build is only being examined, so that nothing may be deployed or announced. */
export function isDryRun(): boolean {
  return (globalThis as { [DRY_RUN]?: unknown })[DRY_RUN] === true;
}
