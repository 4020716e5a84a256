// One call of `done`, with all that it starts.
import { resolve } from "path";
import { messageOf } from "../../support/describe-value";
import type { BuildStats } from "../define-plugin/types";
import type { DiskMemory } from "./exec/output-check";
import { OutputCheck } from "./exec/output-check";
import { Programs } from "./exec/programs";
import { compareOutput } from "./files/compare";
import type { Deployed } from "./files/deployed";
import type { History } from "./files/history";
import type { Output } from "./files/outputs";
import { combineOutputs, contains } from "./files/outputs";
import type { Work } from "./interruptions";
import { announceUnfinished, runToTheEnd } from "./interruptions";
import { NAME } from "./options";
import { OwnCall } from "./process/own-call";
import { inTime } from "./time-limit";
import type { EndBuild, EndWebpackPluginOptions } from "./types";

/** The good build of all the configs. */
export interface Built {
  stats: BuildStats;
  outputs: () => Output[];
  /** What relative paths in the options start at. */
  context: string;
  watch: boolean;
  warn: (message: string) => void;
}

/** What a deploy needs of its plugin instance. */
export interface Owner {
  readonly options: EndWebpackPluginOptions;
  readonly history: History;
  readonly disk: DiskMemory;
  /** Calls `failed` in its turn. Never rejects. */
  failed(problem: unknown): Promise<void>;
  /** Calls `failed` at once, if it has not had this error. Must not reject. */
  report(error: Error): Promise<void>;
  /** Keeps the process from ending with 0, until another deploy succeeds. */
  failProcess(exitCode: number): void;
}

const INTERRUPTED = "was interrupted";

export class Deploy {
  /** Resolves when `done` has returned, which may be long after the deploy was given up. */
  call = Promise.resolve();
  private readonly build: EndBuild;
  private readonly before: Deployed;
  private readonly after: Deployed;
  private readonly output: OutputCheck;
  private programs: Programs;
  private givenUp?: string;
  private hasFailedLate = false;

  constructor(
    private readonly owner: Owner,
    { outputs: listOutputs, context, watch, warn }: Built,
  ) {
    const { options, history, disk } = owner;
    const outputs = listOutputs();
    const root = options.root === undefined ? undefined : resolve(context, options.root);
    const site = combineOutputs(outputs, root);
    for (const problem of [...site.clashes, ...checkRecordPlace(history.recordPath, outputs, context)]) warn(problem);

    this.before = history.read();
    const { files, removed, next } = compareOutput(site, this.before, context, () => {
      if (this.givenUp) throw new Error(`This deploy ${this.givenUp}, so its files can no longer be read.`);
    });
    this.after = next;
    const deployed = new Set(site.files.map(({ file }) => file));
    const chosen = outputs.map((output) => ({ ...output, files: output.files.filter((file) => deployed.has(file)) }));
    this.output = new OutputCheck(chosen, disk, warn);
    this.programs = this.createPrograms();
    const inMemory = outputs.some((output) => output.inMemory);
    this.build = { files, removed, watch, inMemory, exec: (...args) => this.exec(args) };
  }

  async run(done: (build: EndBuild) => unknown): Promise<void> {
    const { programs, owner } = this;
    const own = new OwnCall();
    await runToTheEnd({
      ...this.supervision(programs),
      start: () => {
        const endTurn = this.output.beginOwnTurn();
        const running = own.run(() => done(this.build)).then(() => programs.finished());
        endTurn();
        this.call = running.catch(() => undefined);
        return running;
      },
      finish: async (running) => {
        await inTime("done", owner.options.timeout, running, () => (this.givenUp = "has timed out"));
        owner.history.write(this.after);
      },
      // Ending a process that hangs is an old use of a done hook.
      acceptExit: () => {
        if (!programs.isContinuing && !own.isOnStack()) return false;
        if (owner.history.recordPath)
          console.error(`${NAME}: the record was not written, since done has ended the process.`);
        return true;
      },
    });
  }

  /** For a failure that comes when webpack has already been told of success. */
  private failLate(problem: unknown): void {
    if (this.givenUp === INTERRUPTED) return;
    announceUnfinished(`The deploy has failed after done had returned. Await its programs. ${messageOf(problem)}`);
    if (this.hasFailedLate) return;
    this.hasFailedLate = true;
    this.undo();
    if (!this.build.watch) this.owner.failProcess(2);
    void this.owner.failed(problem);
  }

  /** Has the next deploy offered again what this one was. */
  private undo(): void {
    try {
      this.owner.history.takeBack(this.after, this.before);
    } catch (problem) {
      console.error(`${NAME}: ${messageOf(problem)}`);
    }
  }

  /** A program that a timer or a forgotten promise starts after the deploy's end is looked after all the same. */
  private exec(args: Parameters<EndBuild["exec"]>): Promise<void> {
    if (!this.programs.hasFinished) return this.programs.run(...args);
    const programs = (this.programs = this.createPrograms());
    let result = Promise.resolve();
    runToTheEnd({
      ...this.supervision(programs),
      start() {
        result = programs.run(...args);
        return programs.finished();
      },
      finish: (running) => running,
      acceptExit: () => true,
    }).catch((problem: unknown) => this.failLate(problem));
    return result;
  }

  private createPrograms(): Programs {
    return new Programs(this.output, (problem) => this.failLate(problem));
  }

  private supervision(programs: Programs): Pick<Work, "programs" | "interrupted" | "report"> {
    return {
      programs,
      report: (error) => this.owner.report(error),
      interrupted: (exitCode) => {
        this.givenUp = INTERRUPTED;
        this.owner.failProcess(exitCode);
        this.undo();
      },
    };
  }
}

function checkRecordPlace(record: string | undefined, outputs: Output[], context: string): string[] {
  if (!record || !outputs.some(({ dir }) => contains(dir, record) && !contains(dir, context))) return [];
  return [`the record ${record} is in the output folder, where it may be published or cleaned away. Move it out.`];
}
