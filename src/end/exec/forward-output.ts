import type { ChildProcess } from "child_process";
import type { Readable } from "stream";

const NEWLINE = 10;

/** The command lines of webpack and Rspack then print the stats to the standard output, which must hold nothing else. */
const printsJson = (): boolean => process.argv.some((argument) => /^(--json(=|$)|-[a-z]?j[a-z]?$)/.test(argument));

/** Returns a function that ends an unfinished line, so that webpack's next one does not continue it. */
export function forwardOutput({ stdout, stderr }: ChildProcess): () => void {
  const unfinished = new Set<NodeJS.WriteStream>();
  const forward = (from: Readable | null, to: NodeJS.WriteStream): void => {
    from?.on("data", (chunk: Buffer) => {
      to.write(chunk);
      if (chunk[chunk.length - 1] === NEWLINE) unfinished.delete(to);
      else unfinished.add(to);
    });
    // Sharing a stream with another process has paused it.
    from?.resume();
  };
  forward(stdout, printsJson() ? process.stderr : process.stdout);
  forward(stderr, process.stderr);
  return () => {
    for (const stream of unfinished) stream.write("\n");
  };
}
