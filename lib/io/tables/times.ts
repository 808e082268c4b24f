// Columns of times that cannot be read cell by cell: 0830, 08.30, and times with dates.
import { fileError, quote } from '../errors.js';
import { type CellReader, clockMinutes, type Row, type Sheet } from './cells.js';

const DATED = /^(\d{4}-\d\d-\d\d)[T ](\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[-+]\d\d:?\d\d)?$/;
const WITHOUT_COLON = /^(\d\d?)[.,]?([0-5]\d)$/;
const PADDED = /^0\d[.,]?[0-5]\d$/;
const DOTTED = /^([01]?\d|2[0-4])[.,][0-5][05]$/;

/** Nobody pads minutes with a zero in front, and a column such as 8.30 and 9.45 is likelier a clock's. */
function clockLike(cells: string[]): string | undefined {
  const dotted = cells.every((cell) => DOTTED.test(cell)) ? cells.find((cell) => /[1-4]0$/.test(cell)) : undefined;
  return cells.find((cell) => PADDED.test(cell)) ?? dotted;
}

/** The reader of a cell in these columns, in minutes. With dates, they count from the start of the earliest day. */
export function timeReader(
  { path, times }: Sheet,
  reader: CellReader,
  rows: Row[],
  columns: { name: string; position: number }[],
): (cell: string, line: number, what: string) => number {
  let firstDay = Infinity;
  const zones = new Set<string | undefined>();
  for (const { name, position } of columns) {
    const cells = rows.map((row) => row.cells[position]).filter(Boolean);
    const doubtful = times === undefined ? clockLike(cells) : undefined;
    if (doubtful) {
      const { line } = rows.find((row) => row.cells[position] === doubtful)!;
      const cause = `${name} is ${quote(doubtful)}, which could be a time of day or a number of minutes.`;
      throw fileError(path, line, `${cause} Pass times: 'clock' or 'minutes'.`);
    }
    for (const cell of cells) {
      const [, day, , zone] = DATED.exec(cell) ?? [];
      if (!day || Number.isNaN(Date.parse(day))) continue;
      firstDay = Math.min(firstDay, Date.parse(day));
      zones.add(zone);
    }
  }
  if (zones.size > 1)
    throw fileError(path, undefined, 'the times are in more than one time zone. Write them all in one.');
  return (cell, line, what) => {
    const [, day, clock] = DATED.exec(cell) ?? [];
    if (day && !Number.isNaN(Date.parse(day) + clockMinutes(clock)))
      return (Date.parse(day) - firstDay) / 60_000 + clockMinutes(clock);
    if (times !== 'clock' || clockMinutes(cell) >= 0) return reader.time(cell, line, what);
    const [, hours, minutes] =
      WITHOUT_COLON.exec(cell) ?? reader.refuse(cell, line, what, 'a time such as 0830, 8.30 or 08:30');
    return 60 * Number(hours) + Number(minutes);
  };
}
