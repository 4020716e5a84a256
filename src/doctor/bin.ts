#!/usr/bin/env node
import { runCommand } from "./command";

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => undefined);
void runCommand(process.argv.slice(2)).then((code) => (process.exitCode = code));
