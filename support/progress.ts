/** Where a long task says what it is doing. */
export interface Progress {
  show(text: string): void;
  clear(): void;
}
