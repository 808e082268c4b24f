// Plotly reads its strings as a dialect of HTML, with TeX between dollars and templates after percent signs.

/** Makes text show as it is inside raw plotly data. A line break stays one. The other plot functions do this for you. */
export function literal(text: string | number): string {
  return String(text)
    .replace(/[&<>$]|%(?=\{)/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/\r\n?|\n/g, '<br>')
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

export function optionalLiteral(text: string | number | undefined | null): string | undefined {
  return text === undefined || text === null ? undefined : literal(text);
}

/** What plotly's markup reads as, on one line. */
export function withoutMarkup(markup: string): string {
  return markup
    .replace(/<br>/g, ' ')
    .replace(/<[^>]*>/g, '')
    .replace(/&#(\d{1,5});/g, (_, code: string) => String.fromCharCode(Number(code)));
}

/** A generous estimate of the width of text in pixels, for layouts that are made before the font is loaded. */
export function roughWidth(markup: string, fontSize: number): number {
  return 0.53 * fontSize * withoutMarkup(markup).length;
}

/** Breaks markup at spaces into lines that fit a width in pixels. */
export function wrap(markup: string, width: number, fontSize: number): string[] {
  return markup.split('<br>').flatMap((paragraph) => {
    const lines: string[] = [];
    for (const word of paragraph.split(' ')) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && roughWidth(longer, fontSize) <= width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  });
}
