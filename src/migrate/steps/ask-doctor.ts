import { orNothing } from "../../../support/file-queries";
import type { Report } from "../../doctor/report";
import { buildCommand } from "./build";
import type { Move } from "./move";
import { runInProject } from "./move";

/** While webpack 5 is still installed. In a process of its own, so that Ctrl-C ends it like any other step. */
export async function askDoctor(move: Move, cwd: string): Promise<void> {
  const { project, options, migration } = move;
  options.onStep("Asking the doctor");
  const skips = options.skip.map((name) => `--skip=${name}`);
  const command = [
    process.execPath,
    require.resolve("../../cli/bin"),
    "doctor",
    "--json",
    ...skips,
    "--",
    ...buildCommand(project),
  ];
  const { output, failure } = await runInProject(move, "build", { command, cwd, name: "doctor" });
  const answer = orNothing(() => JSON.parse(/^\{$[^]*^\}$/m.exec(output)?.[0] ?? "") as Report | { error: string });
  if (answer && !("error" in answer)) migration.doctor = answer;
  else migration.notes.push(`The doctor has no finding: ${answer?.error.split("\n")[0] ?? `it ${failure}.`}`);
}
