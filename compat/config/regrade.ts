import { messageOf } from "../../support/describe-value";
import type { Build, Compilation } from "./shapes";

/** Something that webpack 5 is stricter about. */
export interface MilderProblem {
  /** Its first group, or else all that it matches, is named to the doctor. */
  message: RegExp;
  on5: ("errors" | "warnings")[];
  on4?: "warnings";
  fix?: string;
}

export function regrade(compilation: Compilation, build: Build, kinds: MilderProblem[]): void {
  for (const { message, on5, on4, fix } of kinds) {
    for (const problems of on5.map((list) => compilation[list])) {
      for (const problem of problems.splice(0)) {
        const [whole, subject = whole] = message.exec(messageOf(problem)) ?? [];
        if (!subject) problems.push(problem);
        else if (on4) compilation[on4].push(problem);
        if (subject) build.reliedOn(subject.replace("\n", ": "), fix);
      }
    }
  }
}
