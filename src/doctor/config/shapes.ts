// The parts of a webpack config that the doctor touches.

export interface Config {
  [option: string]: unknown;
  mode?: string;
  context?: string;
  extends?: string | string[];
  output?: Record<string, unknown>;
  plugins?: unknown[];
  optimization?: { [option: string]: unknown; minimizer?: unknown[] };
  resolve?: { plugins?: unknown[] };
  resolveLoader?: { plugins?: unknown[] };
}
