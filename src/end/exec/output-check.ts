// A program reads the disk, where the output folder may hold another build: an earlier one if the output is in memory,
// or that of another process. The deploy may also edit the files itself, and that must not be held against it.
import { statSync } from "fs";
import { relative } from "path";
import { isFolder, orNothing, stampOf } from "../../../support/file-queries";
import type { Output, OutputFile } from "../files/outputs";
import type { ExecOptions } from "../types";

const IN_MEMORY_FIX = 'Check build.inMemory, set watch: "never", or turn on devServer.devMiddleware.writeToDisk.';
const OVERWRITTEN_FIX = "Give each build an output.path of its own, or deploy what file.read() returns.";

const stampAt = (path: string): string | undefined => orNothing(() => stampOf(statSync(path)));

/** What one plugin instance remembers from deploy to deploy. */
export class DiskMemory {
  /** The files as the deploy's own turn left them. */
  stamps = new Map<string, string | undefined>();
  readonly overwritten = new Set<string>();
  hasWarnedOfMemory = false;
}

export class OutputCheck {
  private readonly onDisk: OutputFile[];
  private turns = 0;
  private hasWarned = false;

  constructor(
    private readonly outputs: Output[],
    private readonly memory: DiskMemory,
    private readonly warn: (message: string) => void,
  ) {
    this.onDisk = outputs.flatMap(({ inMemory, files }) => (inMemory ? [] : files));
  }

  /**
   * What happens to the files from now on is the deploy's own doing: until the returned function has been called, and
   * the code that follows it has had to wait.
   */
  beginOwnTurn(): () => void {
    if (this.turns++ === 0) this.findOverwritten();
    return () =>
      void setImmediate(() => {
        if (--this.turns === 0) this.memory.stamps = new Map(this.onDisk.map(({ path }) => [path, stampAt(path)]));
      });
  }

  /** Throws if the call names files that are not this build's, and warns if it might reach some unseen. */
  check(command: string, args: readonly string[], options: ExecOptions): void {
    if (options.checkOutput === false) return;
    const { outputs, memory } = this;
    const overwritten = this.onDisk.filter(({ path }) => memory.overwritten.has(path));
    const unwritten = outputs.filter(({ inMemory, dir }) => inMemory && isFolder(dir));
    if (overwritten.length + unwritten.length > 0) {
      const { findReach } = require("./reach") as typeof import("./reach");
      const reaches = findReach(
        { command, args, ...options },
        outputs.map(({ dir }) => dir),
      );
      const refuse = (problem: string, fix: string): never => {
        const otherwise = "If the program is right to run as things are, pass { checkOutput: false }.";
        throw new Error(`"${command}" was not started, since it would read ${problem}. ${fix} ${otherwise}`);
      };
      const named = overwritten.find(({ path }) => reaches(path));
      if (named) refuse(describeOverwritten(named), OVERWRITTEN_FIX);
      const stale = unwritten.find(({ files }) => files.some((file) => reaches(file.path) && !file.isOnDisk()));
      if (stale)
        refuse(`what another build left in ${shorten(stale.dir)}: this build's output is in memory`, IN_MEMORY_FIX);
    }
    this.warnOfUnseenUse(overwritten);
  }

  private warnOfUnseenUse([overwritten]: OutputFile[]): void {
    if (overwritten && !this.hasWarned) {
      this.hasWarned = true;
      this.warn(`build.exec() runs a program that may read ${describeOverwritten(overwritten)}. ${OVERWRITTEN_FIX}`);
    }
    if (this.memory.hasWarnedOfMemory || !this.outputs.some(({ inMemory }) => inMemory)) return;
    this.memory.hasWarnedOfMemory = true;
    this.warn(
      `build.exec() runs a program, but the output is in memory and the files are not on disk. ${IN_MEMORY_FIX}`,
    );
  }

  /** A file that is gone does not count, since deploys delete source maps. */
  private findOverwritten(): void {
    const { stamps, overwritten } = this.memory;
    const earlier = new Set(overwritten);
    overwritten.clear();
    for (const file of this.onDisk) {
      const stamp = stampAt(file.path);
      const isSuspect = stamp !== undefined && (stamp !== stamps.get(file.path) || earlier.has(file.path));
      if (isSuspect && !file.isOnDisk()) overwritten.add(file.path);
    }
  }
}

const shorten = (path: string): string => relative(process.cwd(), path) || ".";

const describeOverwritten = ({ path }: OutputFile): string =>
  `${shorten(path)}, which has been written over since this build wrote it`;
