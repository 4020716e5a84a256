import { writeFileSync } from "fs";
import { join } from "path";
import { migrate } from "../../migrate";
import type { Command } from "../command";
import { colourFor, printJson, showProgress } from "../terminal";
import { parseArguments } from "./arguments";
import { HELP } from "./help";
import { renderMigration } from "./print";

export const command: Command = {
  help: HELP,
  async run(args) {
    const { request, isJson } = parseArguments(args);
    // The terminal may be closed while the project is being put back.
    process.stderr.on("error", () => undefined);
    const progress = showProgress(process.stderr);
    const onNotice = (line: string): void => {
      progress.clear();
      if (!isJson || process.stderr.isTTY) process.stderr.write(`${line}\n`);
    };
    const onProgress = (text: string): void => progress.show(text);
    const onStep = process.stderr.isTTY ? onProgress : (text: string): void => onNotice(`${text}…`);
    const migration = await migrate({ ...request, onNotice, onProgress, onStep }).finally(() => progress.clear());

    if (isJson) printJson(migration);
    else process.stdout.write(renderMigration(migration, colourFor(process.stdout)));
    if (migration.folder)
      writeFileSync(
        join(migration.folder, "report.txt"),
        renderMigration(migration, (_style, text) => text),
      );
    return migration.outcome === "not-moved" ? 1 : 0;
  },
};
