// Maths is taken out of Markdown before that is parsed, as Jupyter does, so that `_`, `*` and `|` in it mean nothing.
import katex from 'katex';

const CODE =
  /^[ \t>]*(?<fence>`{3,}|~{3,})[^`\n]*\n[^]*?(?:^[ \t>]*\k<fence>|(?![^]))|(?<!`)(?<ticks>`+)(?!`)(?:(?!\n\s*\n)[^])*?(?<!`)\k<ticks>(?!`)/;
const ESCAPE = /\\{1,2}\$|\\\\(?![[(])/;
const DISPLAYED =
  /\$\$(?<displayed>[^`]+?)\$\$|\\\\\[(?<bracketed>[^`]+?)\\\\\]|(?<environment>\\begin\{(?<kind>[a-z]+\*?)\}[^]*?\\end\{\k<kind>\})/;
// So that prices stay prose, the dollars both touch the formula or both stand apart, and no digit follows the second.
const INLINE =
  /\$(?<inline>(?!\s)(?:\\[^]|[^$`\\\n]|\n(?!\s*\n))+?(?<!\s)| [^$`\n]+ )\$(?!\d)|\\\\\((?<parenthesised>[^`]+?)\\\\\)/;
const PIECES = new RegExp([CODE, ESCAPE, DISPLAYED, INLINE].map(({ source }) => source).join('|'), 'gm');

/** Letters and digits only, which Markdown leaves alone everywhere. The group is the formula's number. */
export const PLACEHOLDER = /PATROLABMATHS(\d+)X/g;

export interface Formula {
  /** As it was written, with its delimiters. */
  source: string;
  tex: string;
  displayed: boolean;
}

/** The Markdown with a placeholder for each formula outside code. */
export function extractMaths(markdown: string): { text: string; formulas: Formula[] } {
  const formulas: Formula[] = [];
  const text = markdown.replace(PIECES, (source: string, ...rest: unknown[]) => {
    const found = rest.at(-1) as Record<string, string | undefined>;
    const block = found.displayed ?? found.bracketed ?? found.environment;
    const tex = block ?? found.inline ?? found.parenthesised;
    if (tex === undefined) return source === '\\\\$' ? '\\$' : source;
    return `PATROLABMATHS${formulas.push({ source, tex, displayed: block !== undefined }) - 1}X`;
  });
  return { text, formulas };
}

/** `macros` collects the definitions of a notebook, which hold for its later cells. Bad TeX shows as its source. */
export function formulaHtml({ tex, displayed }: Formula, macros: Record<string, string>): string {
  const options = { displayMode: displayed, throwOnError: false, strict: false, globalGroup: true, macros };
  return katex.renderToString(tex.replace(/\\label\{[^}]*\}/g, ''), options);
}
