// Runs trials one at a time. Every trial has the same paths, so that their output can be compared.
import type { Progress } from "../../../support/progress";
import type { Changes, Plan, Project, Request } from "../protocol";
import { ScratchFolder } from "../scratch-folder";
import type { Trial } from "./trial-result";
import { finishedTrial } from "./trial-result";

export class TrialRunner {
  private readonly scratch: ScratchFolder;
  private readonly trials = new Map<string, Trial>();
  private count = 0;

  constructor(
    private readonly request: Request,
    readonly project: Project,
    private readonly progress: Progress,
  ) {
    this.scratch = new ScratchFolder(progress);
  }

  /** `purpose` is shown as progress. The same changes are not built twice. */
  async run(changes: Changes, purpose: string): Promise<Trial> {
    const key = JSON.stringify(changes);
    if (!this.trials.has(key)) this.trials.set(key, await this.runAgain(changes, purpose));
    return this.trials.get(key) as Trial;
  }

  async runAgain(changes: Changes, purpose: string): Promise<Trial> {
    const { scratch, request, project } = this;
    this.progress.show(`Build ${++this.count}: ${purpose}`);
    const plan: Plan = { ...changes, request, project, scratch: scratch.path };
    const flags = process.execArgv.filter((flag) => !flag.startsWith("--inspect"));
    const env = { ...process.env, ...(request.nodeEnv && { NODE_ENV: request.nodeEnv }) };
    const ending = await scratch.run(
      [process.execPath, ...flags, require.resolve("../trial/main")],
      plan,
      env,
      "ignore",
    );
    return finishedTrial(scratch.events(), ending, scratch.paths);
  }

  close(): void {
    this.scratch.close();
  }
}
