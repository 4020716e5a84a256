import type { Both } from "../result";
import type { Bitmap, Tools } from "../tools/load";
import type { Box } from "./in-page";

export type ImageTools = Pick<Tools, "pngjs" | "pixelmatch">;

/** Screenshots are compared in squares of this many pixels. */
const CELL = 16;
/** Fewer changed pixels than this are a rounding error of the layout. */
const LEAST_PIXELS = 6;

export interface PictureChange {
  /** Where the sides always differ. */
  areas: Box[];
  /** The share of the picture that was left out because it varies. */
  varyingShare: number;
}

/** `masks` are boxes known to vary. One of `media` that varies anywhere is left out as a whole. */
export function compareScreenshots(
  shots: Both<Buffer[]>,
  masks: Box[],
  media: Box[],
  tools: ImageTools,
): PictureChange {
  if (shots.before.some((old) => shots.after.some((now) => old.equals(now)))) return { areas: [], varyingShare: 0 };
  const [before, after] = [shots.before, shots.after].map((side) =>
    side
      .filter((png, at) => !side.slice(0, at).some((other) => other.equals(png)))
      .map((png) => tools.pngjs.PNG.sync.read(png)),
  );
  const width = before[0].width;
  const height = Math.max(...[...before, ...after].map((bitmap) => bitmap.height));
  const columns = Math.ceil(width / CELL);
  const rows = Math.ceil(height / CELL);

  const changedCells = (a: Bitmap, b: Bitmap): Map<number, number> => {
    const [one, other] = [a, b].map(({ data }) => Buffer.concat([data], width * height * 4));
    const diff = Buffer.alloc(one.length);
    tools.pixelmatch(one, other, diff, width, height, { threshold: 0.03, diffMask: true });
    const cells = new Map<number, number>();
    for (let pixel = 0; pixel < width * height; pixel++) {
      if (diff[pixel * 4 + 3] === 0) continue;
      const cell = Math.floor(pixel / width / CELL) * columns + Math.floor((pixel % width) / CELL);
      cells.set(cell, (cells.get(cell) ?? 0) + 1);
    }
    return cells;
  };
  const boxOf = (cell: number): Box => [(cell % columns) * CELL, Math.floor(cell / columns) * CELL, CELL, CELL];
  const cellsIn = ([x, y, w, h]: Box, margin: number): number[] => {
    const cells: number[] = [];
    const span = (from: number, length: number, most: number): [number, number] => [
      Math.max(0, Math.floor((from - margin) / CELL)),
      Math.min(most, Math.ceil((from + length + margin) / CELL)),
    ];
    const [[left, right], [top, bottom]] = [span(x, w, columns), span(y, h, rows)];
    for (let row = top; row < bottom; row++)
      for (let column = left; column < right; column++) cells.push(row * columns + column);
    return cells;
  };

  const noise = new Set(
    [before, after].flatMap(([first, ...rest]) => rest.flatMap((other) => [...changedCells(first, other).keys()])),
  );
  const moving = media.filter((box) => cellsIn(box, 0).some((cell) => noise.has(cell)));
  const ignored = new Set([
    ...[...noise].flatMap((cell) => cellsIn(boxOf(cell), CELL)),
    ...[...masks, ...moving].flatMap((box) => cellsIn(box, 2)),
  ]);
  const changed = [...changedCells(before[0], after[0])].filter(([cell]) => !ignored.has(cell));
  const pixels = changed.reduce((sum, [, count]) => sum + count, 0);
  const areas =
    pixels < LEAST_PIXELS
      ? []
      : merged(
          changed
            .map(([cell]) => cell)
            .sort((a, b) => a - b)
            .map(boxOf),
        );
  return { areas, varyingShare: ignored.size / (columns * rows) };
}

/** Joins cells, given in reading order, into the boxes around those that are close. */
function merged(cells: Box[]): Box[] {
  let areas: Box[] = [];
  const GAP = CELL * 2;
  for (let box of cells) {
    areas = areas.filter(([x, y, w, h]) => {
      const [bx, by, bw, bh] = box;
      if (bx > x + w + GAP || x > bx + bw + GAP || by > y + h + GAP || y > by + bh + GAP) return true;
      const [left, top] = [Math.min(x, bx), Math.min(y, by)];
      box = [left, top, Math.max(x + w, bx + bw) - left, Math.max(y + h, by + bh) - top];
      return false;
    });
    areas.push(box);
  }
  return areas;
}
