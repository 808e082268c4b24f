// Rows of units and totals, which look like data but are not.
import { sum } from '../../core/numbers.js';
import { fileError } from '../errors.js';
import { isValue, type Row } from './cells.js';

const UNIT = /^([([].*[)\]]|[-–—%°]|(1|[a-z]*)\/[a-z]+|[ck]?m|mi|ft|s|sec|min|h|kg|deg|hh:mm|minutes|hours|seconds)$/;

export function isTotal(label = ''): boolean {
  return /^((grand )?totals?|sum):?$/i.test(label);
}

export function refuseUnits(path: string, [first, second]: Row[]): void {
  if (!second || !first.cells.every((cell) => cell === '' || UNIT.test(cell))) return;
  if (first.cells.some((cell, column) => cell !== '' && isValue(second.cells[column] ?? ''))) {
    throw fileError(
      path,
      first.line,
      'this row has units, not values. Remove it, or move them to the header: rate (1/h).',
    );
  }
}

/** A place may be called Total too, so the last row must also add up. */
export function refuseTotals(path: string, rows: Row[], records: Record<string, unknown>[]): void {
  if (rows.length < 3 || !isTotal(rows.at(-1)!.cells.find(Boolean))) return;
  const addsUp = ([name, total]: [string, unknown]): boolean => {
    if (typeof total !== 'number') return false;
    const above = sum(records.slice(0, -1).map((record) => Number(record[name] ?? 0)));
    // A spreadsheet saves its cells as rounded for display.
    return Math.abs(above - total) < 0.01 * Math.abs(total);
  };
  if (Object.entries(records.at(-1)!).some(addsUp)) {
    throw fileError(path, rows.at(-1)!.line, 'totals are not a part of the table. Remove their row.');
  }
}
