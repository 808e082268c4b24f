// The grids of Sturtevant's path-finding benchmarks: a header, and then a character for each cell.
import { type FloorPlan, FREE, OCCUPIED } from '../../graph/maps/floor-plan.js';
import { fileError, quote } from '../errors.js';
import { checkPlanSize } from './image.js';

/** Ground and swamp; then out of bounds, trees, and water, which cannot be entered from the ground. */
const [PASSABLE, BLOCKED] = ['.GS', '@OTW'];

export function parseMovingAi(path: string, text: string): Pick<FloorPlan, 'width' | 'height' | 'cells'> {
  const header = /^[^]{0,200}?^[ \t]*map[ \t]*$/im.exec(text)?.[0] ?? '';
  const [width, height] = ['width', 'height'].map((name) =>
    Number(new RegExp(`${name}\\s+(\\d+)`, 'i').exec(header)?.[1]),
  );
  if (Number.isNaN(width + height))
    throw fileError(path, undefined, 'a MovingAI grid opens with the lines type, height, width and map.');
  checkPlanSize(path, width, height);
  const firstLine = header.split('\n').length;
  const rows = text
    .slice(header.length)
    .split('\n')
    .map((row, i) => ({ row: row.trim(), line: firstLine + i }))
    .filter(({ row }) => row !== '');
  if (rows.length !== height)
    throw fileError(path, undefined, `the height is ${height}, but there are ${rows.length} rows.`);
  const cells = new Uint8Array(width * height);
  rows.forEach(({ row, line }, y) => {
    if (row.length !== width)
      throw fileError(path, line, `the width is ${width}, but this row has ${row.length} cells.`);
    for (let x = 0; x < width; x++) {
      const free = PASSABLE.includes(row[x]);
      if (!free && !BLOCKED.includes(row[x]))
        throw fileError(path, line, `${quote(row[x])} is none of ${PASSABLE}${BLOCKED}.`);
      cells[(height - 1 - y) * width + x] = free ? FREE : OCCUPIED;
    }
  });
  return { width, height, cells };
}
