// Numbers and times as people write them.
import { fileError, quote } from '../errors.js';

type Mark = '.' | ',';

/** Trimmed, and without empty cells at its end. */
export interface Row {
  line: number;
  cells: string[];
}

export interface Sheet {
  path: string;
  delimiter: string;
  decimal?: Mark;
  times?: 'clock' | 'minutes';
  /** All but the blank ones. */
  rows: Row[];
  /** Columns of names, in which `1,5` says nothing about the decimal mark. */
  nameColumns?: number[];
}

/** How R, NumPy and spreadsheets write a number that is missing. */
export const MISSING = /^(#?n\/a|na|nan|null)$/i;

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Such as 1,234 and 1.234: one and a bit, or over a thousand. */
const TWO_WAYS = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED: Record<Mark, RegExp> = {
  '.': /^[-+]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ',': /^[-+]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};
const CLOCK = /^(\d{1,3})(?:[:h]([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?\s*(?:([ap])\.?m\.?)?$/i;

/** A number as programs write it; NaN for anything else, where `Number` would accept '' and '0x10'. */
export function plainNumber(text: string): number {
  return PLAIN.test(text) ? Number(text) : NaN;
}

function withMark(text: string, mark: Mark): number {
  if (GROUPED[mark].test(text))
    return Number(text.replace(mark === '.' ? /[^-\d.]/g : /[^-\d,]/g, '').replace(',', '.'));
  if (mark === '.') return plainNumber(text);
  return text.includes('.') ? NaN : plainNumber(text.replace(',', '.'));
}

/** Reads digits with `read`, and around them a typeset minus, a percentage, a fraction or infinity. */
function decorated(text: string, read: (digits: string) => number): number {
  const bare = text.replace(/^[−–]/, '-');
  if (/^[-+]?(inf|infinity|∞)$/i.test(bare)) return bare.startsWith('-') ? -Infinity : Infinity;
  if (bare.endsWith('%')) return read(bare.slice(0, -1).trim()) / 100;
  const fraction = /^(-?\d+)\/([1-9]\d*)$/.exec(bare);
  return fraction ? Number(fraction[1]) / Number(fraction[2]) : read(bare);
}

function withEitherMark(text: string): number {
  const value = withMark(text, '.');
  return Number.isNaN(value) ? withMark(text, ',') : value;
}

export function looksNumeric(text: string): boolean {
  return !Number.isNaN(decorated(text, withEitherMark));
}

/** Minutes after midnight of a time such as 08:30, 8:30:15 or 8:30 pm; NaN for anything else. */
export function clockMinutes(text: string): number {
  const [, hours, minutes, seconds = '0', half] = CLOCK.exec(text) ?? [];
  if ((minutes ?? half) === undefined || (half && !(Number(hours) >= 1 && Number(hours) <= 12))) return NaN;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return 60 * hour + Number(minutes ?? 0) + Number(seconds) / 60;
}

export function isValue(text: string): boolean {
  return looksNumeric(text) || clockMinutes(text) >= 0;
}

/** Reads a sheet's cells. Where a value can be read in two ways, the sheet's other values decide, or it is refused. */
export class CellReader {
  private marksInUse?: Set<Mark>;

  constructor(private readonly sheet: Sheet) {}

  /** `what` names the cell, such as `rate`. */
  number(text: string, line: number, what: string): number {
    const value = this.parse(text, line, what);
    return Number.isNaN(value) ? this.refuse(text, line, what, 'a number') : value;
  }

  /** The value of a cell that is plainly a number, whatever the rest of the sheet holds. */
  sureNumber(text: string): number | undefined {
    return this.sheet.decimal !== ',' && PLAIN.test(text) && !TWO_WAYS.test(text) ? Number(text) : undefined;
  }

  /** In minutes. */
  time(text: string, line: number, what: string): number {
    const clock = clockMinutes(text);
    const value = Number.isNaN(clock) ? this.parse(text, line, what) : clock;
    return Number.isNaN(value) ? this.refuse(text, line, what, 'minutes or a time such as 08:30') : value;
  }

  refuse(text: string, line: number, what: string, wanted: string): never {
    throw fileError(this.sheet.path, line, `${what} is ${text === '' ? 'empty' : quote(text)}, but must be ${wanted}.`);
  }

  private parse(text: string, line: number, what: string): number {
    const { decimal, path } = this.sheet;
    const sure = this.sureNumber(text);
    if (sure !== undefined) return sure;
    return decorated(text, (digits) => {
      if (decimal) return withMark(digits, decimal);
      const written = TWO_WAYS.exec(digits)?.[1] as Mark | undefined;
      if (!written) return withEitherMark(digits);
      const mark = this.decimalMark(written);
      if (mark) return withMark(digits, mark);
      const readings = `${withMark(digits, '.')} or ${withMark(digits, ',')}`;
      throw fileError(path, line, `${what} is ${quote(text)}, which could be ${readings}. Pass decimal: '.' or ','.`);
    });
  }

  private decimalMark(written: Mark): Mark | undefined {
    const usual: Mark = this.sheet.delimiter === ';' ? ',' : '.';
    const marks = (this.marksInUse ??= this.findMarks());
    if (marks.size === 0) return written === usual ? usual : undefined;
    // Only strong evidence makes a thousands separator of the mark that such files use for decimals.
    if (written === usual && this.sheet.delimiter !== '\t') return marks.has(usual) ? usual : undefined;
    return marks.size === 1 ? [...marks][0] : undefined;
  }

  private findMarks(): Set<Mark> {
    const marks = new Set<Mark>();
    const { rows, nameColumns = [] } = this.sheet;
    for (const { cells } of rows) {
      for (const [column, cell] of cells.entries()) {
        if (!/[.,]/.test(cell) || nameColumns.includes(column)) continue;
        const fitting = (['.', ','] as const).filter((mark) => !Number.isNaN(withMark(cell, mark)));
        if (fitting.length === 1) marks.add(fitting[0]);
      }
    }
    return marks;
  }
}
