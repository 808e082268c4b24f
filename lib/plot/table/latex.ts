// A formatted table as LaTeX, in which text stays text.
import { type Cell, type Grid, spansOf } from './formats.js';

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

const line = (cells: string[]): string => `  ${cells.join(' & ')} \\\\`;

function groupLines(grid: Grid, booktabs: boolean): string[] {
  const spans = spansOf(grid);
  if (spans.length === 0) return [];
  const headings = spans.map(({ label, count }) => `\\multicolumn{${count}}{c}{${latexText(label)}}`);
  const rules = spans
    .filter(({ label }) => label)
    .map(({ first, count }) => `${booktabs ? '\\cmidrule(lr)' : '\\cline'}{${first + 1}-${first + count}}`);
  return [line(headings), `  ${rules.join(' ')}`];
}

export function toLatex(grid: Grid, booktabs: boolean): string {
  const { caption, columns, rows } = grid;
  const cell = ({ text, marked }: Cell): string => (marked ? `\\textbf{${latexText(text)}}` : latexText(text));
  const rule = (place: string): string => (booktabs ? `  \\${place}rule` : '  \\hline');
  const tabular = [
    `\\begin{tabular}{${columns.map(({ align }) => align[0]).join('') || 'l'}}`,
    rule('top'),
    ...groupLines(grid, booktabs),
    line(columns.map(({ label }) => latexText(label))),
    rule('mid'),
    ...rows.map((row) => line(row.map(cell))),
    rule('bottom'),
    '\\end{tabular}',
  ];
  if (!caption) return `${tabular.join('\n')}\n`;
  return ['\\begin{table}', '\\centering', `\\caption{${latexText(caption)}}`, ...tabular, '\\end{table}\n'].join('\n');
}
