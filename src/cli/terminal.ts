import type { Progress } from "../../support/progress";

const CODES = { red: 31, yellow: 33, green: 32, cyan: 36, bold: 1, dim: 2 };

export type Paint = (style: keyof typeof CODES, text: string) => string;

const isTerminal = (stream: NodeJS.WriteStream): boolean => Boolean(stream.isTTY) && process.env.TERM !== "dumb";

export function colourFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const isOn = !NO_COLOR && (FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : isTerminal(stream));
  return (style, text) => (isOn ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text);
}

/** One line that rewrites itself, with the seconds that have passed. It uses no escape codes. */
export function showProgress(stream: NodeJS.WriteStream): Progress {
  if (!isTerminal(stream)) return { show: () => undefined, clear: () => undefined };
  const start = Date.now();
  let timer: NodeJS.Timeout | undefined;
  let shown = 0;
  const write = (text: string): void => {
    const line = text.slice(0, (stream.columns || 80) - 1);
    stream.write(`\r${" ".repeat(shown)}\r${line}`);
    shown = line.length;
  };
  const clear = (): void => {
    if (timer) clearInterval(timer);
    write("");
  };
  return {
    clear,
    show(text) {
      clear();
      const draw = (): void => write(`${Math.round((Date.now() - start) / 1000)}s  ${text}`);
      timer = setInterval(draw, 1000).unref();
      draw();
    },
  };
}

export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
