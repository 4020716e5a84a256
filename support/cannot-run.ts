/** Ends a command with exit code 2. The message is all that the user sees. */
export class CannotRun extends Error {}
