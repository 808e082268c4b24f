// A table whose cells are already formatted, written as HTML, plain text, CSV and LaTeX.
import { maximum } from '../../core/numbers.js';
import { csvField, escapeHtml } from '../../core/text.js';

export interface Cell {
  value: unknown;
  text: string;
  marked: boolean;
}

export interface Grid {
  caption?: string;
  columns: { label: string; align: 'left' | 'center' | 'right' }[];
  rows: Cell[][];
}

/** A notebook shows this many rows; files hold all. */
const MAX_SHOWN_ROWS = 200;

function omission({ rows }: Grid): string[] {
  return rows.length > MAX_SHOWN_ROWS ? [`… and ${rows.length - MAX_SHOWN_ROWS} more rows`] : [];
}

/** Jupyter strips the classes that turn MathJax off from untrusted notebooks, but maths cannot span elements. */
function htmlText(text: string): string {
  return escapeHtml(text).replace(/[$\\]/g, '<span>$&</span>');
}

export function toHtml(grid: Grid): string {
  const { caption, columns, rows } = grid;
  const head = columns.map(({ label, align }) => `<th style="text-align:${align}">${htmlText(label)}</th>`);
  const body = rows.slice(0, MAX_SHOWN_ROWS).map((row) => {
    const cells = row.map(({ text, marked }, i) => {
      const content = marked ? `<strong>${htmlText(text)}</strong>` : htmlText(text);
      return `<td style="text-align:${columns[i].align}">${content}</td>`;
    });
    return `<tr>${cells.join('')}</tr>`;
  });
  return [
    '<table class="patrolab-table tex2jax_ignore mathjax_ignore">',
    ...(caption ? [`<caption style="caption-side:top;text-align:left">${htmlText(caption)}</caption>`] : []),
    `<thead><tr>${head.join('')}</tr></thead><tbody>`,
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
  const line = (row: string[]): string =>
    row
      .map((text, i) => (columns[i].align === 'right' ? text.padStart(widths[i]) : text.padEnd(widths[i])))
      .join('  ')
      .trimEnd();
  const rule = widths.map((width) => '-'.repeat(width));
  return [...(caption ? [caption] : []), ...[head, rule, ...body].map(line), ...omission(grid)].join('\n');
}

export function toCsv({ columns, rows }: Grid): string {
  const field = ({ value, text }: Cell): string => {
    if (value === null || value === undefined) return '';
    return typeof value === 'number' ? String(value) : csvField(text);
  };
  const lines = [columns.map(({ label }) => csvField(label)), ...rows.map((row) => row.map(field))];
  // A row of one empty field is quoted, or it would read as no row at all.
  return lines.map((fields) => `${fields.length === 1 && fields[0] === '' ? '""' : fields.join(',')}\n`).join('');
}

const GREEK =
  'αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΠPi ΣSigma ΦPhi ΨPsi ΩOmega';
const SIGNS = '∞infty ±pm ×times ≤leq ≥geq ≠neq ≈approx →rightarrow ∈in √surd';

/** Characters that pdfLaTeX takes for commands, prints wrongly or does not know. */
function latexCharacter(character: string): string {
  if ('&%$#_{}'.includes(character)) return `\\${character}`;
  // After a row's end these would be read as its options.
  if ('[*'.includes(character)) return `{${character}}`;
  const word = { '\\': 'backslash', '~': 'asciitilde', '^': 'asciicircum', '<': 'less', '>': 'greater', '|': 'bar' }[
    character
  ];
  if (word) return `\\text${word}{}`;
  const [below, above] = ['₀₁₂₃₄₅₆₇₈₉', '⁰¹²³⁴⁵⁶⁷⁸⁹'].map((digits) => digits.indexOf(character));
  if (below >= 0 || above >= 0) return below >= 0 ? `$_${below}$` : `$^${above}$`;
  const symbol = `${GREEK} ${SIGNS}`.split(' ').find((entry) => entry[0] === character);
  return symbol ? `$\\${symbol.slice(1)}$` : character === '−' ? '$-$' : character;
}

function latexText(text: string): string {
  return text
    .replace(/\p{Cc}+/gu, ' ')
    .replace(/[^\w ]|_/gu, latexCharacter)
    .replace(/^-(?=\d|\$\\infty)/, '$-$')
    .replace(/-(?=-)/g, '-{}');
}

export function toLatex({ caption, columns, rows }: Grid): string {
  const line = (cells: string[]): string => `  ${cells.join(' & ')} \\\\`;
  const cell = ({ text, marked }: Cell): string => (marked ? `\\textbf{${latexText(text)}}` : latexText(text));
  const tabular = [
    `\\begin{tabular}{${columns.map(({ align }) => align[0]).join('') || 'l'}}`,
    '  \\hline',
    line(columns.map(({ label }) => latexText(label))),
    '  \\hline',
    ...rows.map((row) => line(row.map(cell))),
    '  \\hline',
    '\\end{tabular}',
  ];
  if (!caption) return `${tabular.join('\n')}\n`;
  return ['\\begin{table}', '\\centering', `\\caption{${latexText(caption)}}`, ...tabular, '\\end{table}\n'].join('\n');
}
