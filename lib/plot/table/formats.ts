// A table whose cells are already formatted, written as HTML, plain text and CSV.
import { maximum, sum } from '../../core/numbers.js';
import { csvField, htmlText } from '../../core/text.js';

export interface Cell {
  value: unknown;
  text: string;
  marked: boolean;
}

export interface Grid {
  caption?: string;
  columns: { label: string; group?: string; align: 'left' | 'center' | 'right' }[];
  rows: Cell[][];
}

/** A notebook shows this many rows; files hold all. */
const MAX_SHOWN_ROWS = 200;

function omission({ rows }: Grid): string[] {
  return rows.length > MAX_SHOWN_ROWS ? [`… and ${rows.length - MAX_SHOWN_ROWS} more rows`] : [];
}

/** The runs of columns under one heading, those without any included; none if no column has a group. */
export function spansOf({ columns }: Grid): { label: string; first: number; count: number }[] {
  if (!columns.some(({ group }) => group)) return [];
  const starts = columns.flatMap(({ group }, i) => (i === 0 || group !== columns[i - 1].group ? [i] : []));
  return starts.map((first, i) => ({
    label: columns[first].group ?? '',
    first,
    count: (starts[i + 1] ?? columns.length) - first,
  }));
}

/** Longer text may wrap. Numbers and short names never do, so that a row stays on one line. */
const UNBROKEN_LENGTH = 24;

export function toHtml(grid: Grid): string {
  const { caption, columns, rows } = grid;
  const head = columns.map(({ label, align }) => `<th style="text-align:${align}">${htmlText(label)}</th>`);
  const groups = spansOf(grid).map(({ label, count }) => {
    const style = label ? 'text-align:center;border-bottom:1px solid #999' : 'border:none';
    return `<th colspan="${count}" style="${style}">${htmlText(label)}</th>`;
  });
  const body = rows.slice(0, MAX_SHOWN_ROWS).map((row) => {
    const cells = row.map(({ text, marked }, i) => {
      const content = marked ? `<strong>${htmlText(text)}</strong>` : htmlText(text);
      const unbroken = text.length <= UNBROKEN_LENGTH && /[\s-]/.test(text) ? ';white-space:nowrap' : '';
      return `<td style="text-align:${columns[i].align}${unbroken}">${content}</td>`;
    });
    return `<tr>${cells.join('')}</tr>`;
  });
  return [
    '<table class="patrolab-table tex2jax_ignore mathjax_ignore">',
    ...(caption ? [`<caption style="caption-side:top;text-align:left">${htmlText(caption)}</caption>`] : []),
    `<thead>${groups.length > 0 ? `<tr>${groups.join('')}</tr>` : ''}<tr>${head.join('')}</tr></thead><tbody>`,
    ...body,
    ...omission(grid).map((note) => `<tr><td colspan="${columns.length}" style="text-align:left">${note}</td></tr>`),
    '</tbody></table>',
  ].join('\n');
}

export function toText(grid: Grid): string {
  const { caption, columns, rows } = grid;
  const shown = rows
    .slice(0, MAX_SHOWN_ROWS)
    .map((row) => row.map(({ text, marked }) => (marked ? `*${text}*` : text)));
  const [head, ...body] = [columns.map(({ label }) => label), ...shown].map((row) =>
    row.map((text) => text.replace(/\p{Cc}+/gu, ' ')),
  );
  const widths = columns.map((_, i) => maximum([head, ...body].map((row) => row[i].length)));
  const groups = spansOf(grid).map(({ label, first, count }) => {
    const text = label.replace(/\p{Cc}+/gu, ' ');
    const room = sum(widths.slice(first, first + count)) + 2 * (count - 1);
    widths[first] += Math.max(0, text.length - room);
    return text.padEnd(room);
  });
  const line = (row: string[]): string =>
    row
      .map((text, i) => (columns[i].align === 'right' ? text.padStart(widths[i]) : text.padEnd(widths[i])))
      .join('  ')
      .trimEnd();
  const rule = widths.map((width) => '-'.repeat(width));
  const above = [caption, groups.join('  ').trimEnd()].filter(Boolean);
  return [...above, ...[head, rule, ...body].map(line), ...omission(grid)].join('\n');
}

export function toCsv({ columns, rows }: Grid): string {
  const field = ({ value, text }: Cell): string => {
    if (value === null || value === undefined) return '';
    return typeof value === 'number' ? String(value) : csvField(text);
  };
  const lines = [
    columns.map(({ group, label }) => csvField(group ? `${group}: ${label}` : label)),
    ...rows.map((row) => row.map(field)),
  ];
  // A row of one empty field is quoted, or it would read as no row at all.
  return lines.map((fields) => `${fields.length === 1 && fields[0] === '' ? '""' : fields.join(',')}\n`).join('');
}
