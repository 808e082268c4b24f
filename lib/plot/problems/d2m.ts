// The D2M table as a figure: a ruled table whose cells are shaded by their ratio. Coordinates are pixels, downwards.
import { checkChoice, checkList, checkNumber, checkObject, checkText } from '../../core/check.js';
import { maximum } from '../../core/numbers.js';
import type { D2mTable, Objective, TableRow } from '../../problems/probing/index.js';
import { figure, type Figure } from '../figure.js';
import { type FigureOptions, itemsOf, titleLayout } from '../layout.js';
import { merge, type PlotlyObject } from '../plotly.js';
import { literal, roughWidth } from '../text.js';
import { INK } from '../theme.js';

export const COLUMNS: readonly Objective[] = ['EeEt', 'MtEe', 'EeMt', 'MeEt', 'EtMe', 'MeMt'];

const MEANINGS = [
  'mean over time',
  'at the worst time',
  'each at its worst',
  'each on average',
  'mean over time',
  'at the worst time',
];
const HEADINGS = { memoryless: 'Memoryless', deterministic: 'Deterministic', improved: 'Improved' };
const ROW = 25;
const COLUMN = 108;
const GUTTER = 14;
const SOFT_INK = '#4a4a4a';
/** The shades of log₂ D2M from −1 to 3, light enough for black text. */
const SHADES = [
  [126, 184, 222],
  [243, 243, 241],
  [253, 219, 178],
  [247, 178, 118],
  [237, 148, 92],
];

export function checkedRows(name: string, table: D2mTable): TableRow[] {
  const rows = checkList(`${name}.rows`, checkObject(name, table).rows, { minLength: 1 });
  return itemsOf(`${name}.rows`, rows).map(([row, field]) => {
    checkText(`${field}.scheduler`, row.scheduler);
    checkChoice(`${field}.kind`, row.kind, Object.keys(HEADINGS));
    checkList(`${field}.bestAt`, row.bestAt);
    for (const part of ['values', 'd2m'] as const) {
      const numbers = checkObject(`${field}.${part}`, row[part]);
      for (const key of COLUMNS) checkNumber(`${field}.${part}.${key}`, numbers[key], { min: 0, allowInfinity: true });
    }
    return row;
  });
}

function shadeOf(ratio: number): string {
  const position = Math.min(3, Math.max(-1, Math.log2(ratio))) + 1;
  const low = Math.min(3, Math.floor(position));
  const mixed = SHADES[low].map((value, i) => Math.round(value + (position - low) * (SHADES[low + 1][i] - value)));
  return `rgb(${mixed.join(',')})`;
}

/** Up to two decimals, as room for `width` digits allows. */
function digits(value: number, width: number): string {
  if (value >= 1e5) return value === Infinity ? '∞' : value.toExponential(0).replace('+', '');
  return [2, 1].map((decimals) => value.toFixed(decimals)).find((text) => text.length <= width + 1) ?? value.toFixed(0);
}

class Sheet {
  readonly shapes: PlotlyObject[] = [];
  private readonly traces = new Map<string, PlotlyObject & { x: number[]; y: number[]; text: string[] }>();

  get data(): PlotlyObject[] {
    return [...this.traces.values()];
  }

  /** The text lies on the given side of its point. */
  write(x: number, y: number, text: string, side: 'left' | 'center' | 'right', size = 13, color = INK): void {
    const key = [side, size, color].join();
    const style = { textposition: `middle ${side}`, textfont: { size, color }, cliponaxis: false, hoverinfo: 'skip' };
    const trace = this.traces.get(key) ?? { type: 'scatter', mode: 'text', x: [], y: [], text: [], ...style };
    this.traces.set(key, trace);
    trace.x.push(x);
    trace.y.push(y);
    trace.text.push(text);
  }

  box(x0: number, x1: number, y0: number, y1: number, fillcolor: string, outlined = false): void {
    this.shapes.push({
      type: 'rect',
      layer: 'below',
      x0,
      x1,
      y0,
      y1,
      fillcolor,
      line: { width: outlined ? 1.2 : 0, color: INK },
    });
  }

  rule(x0: number, x1: number, y: number, width: number): void {
    this.shapes.push({ type: 'line', x0, x1, y0: y, y1: y, line: { width, color: INK } });
  }
}

/** The left edge of each column; the seventh is the table's right edge. */
type Edges = number[];

function drawHead(sheet: Sheet, edges: Edges): number {
  sheet.rule(0, edges[6], 1, 1.5);
  ['<b>SUM</b>: weighted mean over elements', '<b>MAX</b>: weighted maximum over elements'].forEach((text, half) => {
    const left = edges[3 * half];
    sheet.write(left + 1.5 * COLUMN, 16, text, 'center');
    sheet.rule(left + 2, left + 3 * COLUMN - 2, 29, 0.6);
  });
  COLUMNS.forEach((objective, i) => {
    sheet.write(edges[i] + COLUMN / 2, 43, objective.replace(/[et]/g, '<sub>$&</sub>'), 'center', 15);
    sheet.write(edges[i] + COLUMN / 2, 62, MEANINGS[i], 'center', 11, SOFT_INK);
  });
  sheet.write(0, 43, 'Scheduler', 'right');
  return 74;
}

function writeEntry(sheet: Sheet, x: number, y: number, [value, ratio]: number[], bold: boolean): void {
  const styled = (text: string): string => (bold ? `<b>${text}</b>` : text);
  sheet.write(x, y, styled(digits(value, 4)), 'left');
  sheet.write(x + 46, y, styled(`${digits(ratio, 3)}×`), 'left', 12);
}

function drawRow(sheet: Sheet, edges: Edges, row: TableRow, top: number): void {
  const middle = top + ROW / 2;
  const span = row.kind === 'memoryless' ? 3 : 1;
  sheet.write(10, middle, literal(row.scheduler.replace(/\s+/g, ' ')), 'right');
  for (let i = 0; i < COLUMNS.length; i += span) {
    const [objective, centre] = [COLUMNS[i], edges[i] + (span * COLUMN) / 2];
    const isBest = row.bestAt.includes(objective);
    sheet.box(
      edges[i] + 1.5,
      edges[i] + span * COLUMN - 1.5,
      top + 1.5,
      top + ROW - 1.5,
      shadeOf(row.d2m[objective]),
      isBest,
    );
    writeEntry(sheet, centre, middle, [row.values[objective], row.d2m[objective]], isBest);
  }
}

function drawBounds(sheet: Sheet, edges: Edges, { bounds, optima }: D2mTable, top: number): number {
  sheet.rule(0, edges[6], top, 0.8);
  sheet.write(0, top + 15, '<i>Deterministic bound</i>', 'right');
  COLUMNS.forEach((objective, i) => {
    const family = i < 3 ? 'sum' : 'max';
    const bound = checkNumber(`table.bounds.${objective}`, checkObject('table.bounds', bounds)[objective]);
    const optimum = checkNumber(`table.optima.${family}`, checkObject('table.optima', optima)[family], { above: 0 });
    writeEntry(sheet, edges[i] + COLUMN / 2, top + 15, [bound, bound / optimum], false);
  });
  return top + 30;
}

/** Short enough to clear the colour key also where a browser falls back on a wide font. */
const NOTES = [
  'Detection time in probes, and D2M: its ratio to the memoryless optimum.',
  'E is a mean and M a maximum, over elements (e) or the time of the failure (t).',
  'Boxed: the best of its group. No cycle can beat the bound.',
];

function drawKey(sheet: Sheet, right: number, top: number): number {
  const labels = ['½', '1', '2', '4', '≥ 8'];
  const left = right - 36 * labels.length;
  labels.forEach((label, i) => {
    sheet.box(left + 36 * i, left + 36 * i + 34, top + 12, top + 32, shadeOf(2 ** (i - 1)));
    sheet.write(left + 36 * i + 17, top + 22, `${label}×`, 'center', 11);
  });
  sheet.write(left - 8, top + 22, 'D2M', 'left', 12, SOFT_INK);
  NOTES.forEach((note, i) => sheet.write(0, top + 15 * (i + 1), note, 'right', 11, SOFT_INK));
  return top + 15 * NOTES.length + 12;
}

/**
 * Draws a result of `probing.d2mTable`: schedulers by objectives, each cell with its value and D2M ratio, shaded by
 * that ratio, the best entries boxed, and the proved bounds. The content sets the size. `plot.d2mComparison` gives LaTeX and CSV.
 * @example await plot.d2mTable(await probing.d2mTable(problem)).save('d2m.svg')
 */
export function d2mTable(table: D2mTable, options: Pick<FigureOptions, 'title' | 'layout'> = {}): Figure {
  const rows = checkedRows('table', table);
  const { title, layout = {} } = checkObject('options', options);
  const names = Math.max(126, 20 + maximum(rows.map(({ scheduler }) => roughWidth(literal(scheduler), 14))));
  const edges = [0, 1, 2, 3, 4, 5, 6].map((i) => Math.round(names) + i * COLUMN + (i >= 3 ? GUTTER : 0));
  const sheet = new Sheet();
  let y = drawHead(sheet, edges);
  for (const [kind, heading] of Object.entries(HEADINGS)) {
    const group = rows.filter((row) => row.kind === kind);
    if (group.length === 0) continue;
    sheet.rule(0, edges[6], y, 0.8);
    sheet.write(0, y + 13, `<i>${heading}</i>`, 'right');
    group.forEach((row, i) => drawRow(sheet, edges, row, y + 23 + i * ROW));
    y += 28 + group.length * ROW;
  }
  y = drawBounds(sheet, edges, table, y);
  sheet.rule(0, edges[6], y, 1.5);
  const bottom = drawKey(sheet, edges[6], y);

  const width = edges[6] + 20;
  const heading = titleLayout(title, width);
  const top = title ? heading.margin.t - 6 : 8;
  const axis = { visible: false, fixedrange: true, automargin: false };
  const frame = {
    title: heading.title,
    width,
    height: top + bottom + 4,
    margin: { l: 10, r: 10, t: top, b: 4 },
    xaxis: { ...axis, range: [0, edges[6]] },
    yaxis: { ...axis, range: [bottom, 0] },
    showlegend: false,
    shapes: sheet.shapes,
  };
  return figure({ data: sheet.data, layout: merge(frame, checkObject('layout', layout)) });
}
