import { readFileSync } from "fs";
import { parseArguments } from "./arguments";
import { findProject } from "./config/find-project";
import { usesImports } from "./config/syntax";
import { HELP } from "./help";
import { renderReport } from "./print/text";
import { colourFor, showProgress } from "./print/terminal";
import type { Project, Request } from "./protocol";
import type { Report } from "./report";
import { CannotRun, hasFindings } from "./report";
import { diagnose } from "./search/diagnose";
import { Laboratory } from "./search/laboratory";

const printJson = (value: unknown): boolean => process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);

/** Resolves to the exit code. */
export async function runCommand(args: string[]): Promise<number> {
  const isJson = args.includes("--json");
  try {
    const command = parseArguments(args);
    if (command === "help" || command === "version") {
      const { version } = require("../../../package.json") as { version: string };
      process.stdout.write(command === "help" ? HELP : `${version}\n`);
      return 0;
    }
    const project = findProject(command.configs);
    const report = await examine(command, project);
    const isEsm = usesImports(readFileSync(project.configs[0], "utf8"));
    if (isJson) printJson(report);
    else process.stdout.write(renderReport(report, colourFor(process.stdout), isEsm));
    return hasFindings(report) ? 1 : 0;
  } catch (error) {
    const message = error instanceof CannotRun ? error.message : `The doctor failed: ${(error as Error).stack}`;
    if (isJson) printJson({ error: message });
    process.stderr.write(`${message}\n`);
    return 2;
  }
}

async function examine(request: Request, project: Project): Promise<Report> {
  const progress = showProgress(process.stderr);
  const laboratory = new Laboratory(request, project, progress);
  try {
    return await diagnose(laboratory);
  } finally {
    laboratory.close();
  }
}
