/** What each folder here exports from its `command.ts`. */
export interface Command {
  help: string;
  /** Of the words after the command's name, those that are meant for it and not for a program that it runs. */
  ownArguments?(args: string[]): string[];
  /** Resolves to the exit code. A `CannotRun` becomes exit code 2. */
  run(args: string[]): Promise<number>;
}
