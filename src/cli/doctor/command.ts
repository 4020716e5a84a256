import { readFileSync } from "fs";
import { findProject } from "../../doctor/config/find-project";
import { usesImports } from "../../doctor/config/syntax";
import type { Request } from "../../doctor/protocol";
import type { Report } from "../../doctor/report";
import { hasFindings } from "../../doctor/report";
import { diagnose } from "../../doctor/search/diagnose";
import { TrialRunner } from "../../doctor/search/run-trial";
import type { Command } from "../command";
import { colourFor, printJson, showProgress } from "../terminal";
import { parseArguments } from "./arguments";
import { HELP } from "./help";
import { renderReport } from "./print";

interface Examination {
  report: Report;
  isEsm?: boolean;
}

const ownArguments = (args: string[]): string[] => (args.includes("--") ? args.slice(0, args.indexOf("--")) : args);

export const command: Command = {
  help: HELP,
  ownArguments,
  async run(args) {
    const own = ownArguments(args);
    const request = parseArguments(own, args.includes("--"));
    const { report, isEsm } = args.includes("--")
      ? await throughCommand(args.slice(own.length + 1), request)
      : await throughConfig(request);
    if (own.includes("--json")) printJson(report);
    else process.stdout.write(renderReport(report, colourFor(process.stdout), isEsm));
    return hasFindings(report) ? 1 : 0;
  },
};

async function throughCommand(words: string[], { skip, timeoutSeconds }: Request): Promise<Examination> {
  const { examineCommand } = require("../../doctor/command/examine") as typeof import("../../doctor/command/examine");
  return { report: await examineCommand(words, { skip, timeoutSeconds, progress: showProgress(process.stderr) }) };
}

async function throughConfig(request: Request): Promise<Examination> {
  const project = findProject(request.configs);
  const runner = new TrialRunner(request, project, showProgress(process.stderr));
  try {
    return { report: await diagnose(runner), isEsm: usesImports(readFileSync(project.configs[0], "utf8")) };
  } finally {
    runner.close();
  }
}
