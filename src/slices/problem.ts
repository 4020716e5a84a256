export interface Problem {
  severity: "error" | "warn";
  /** Completes a sentence that starts with the name of the page or slice. */
  text: string;
}

export const errorOf = (text: string): Problem => ({ severity: "error", text });

export const warningOf = (text: string): Problem => ({ severity: "warn", text });
