import Anser from 'anser';
import highlighter from 'highlight.js/lib/common';
import { escapeHtml } from '../../lib/core/text.js';

/** Source code as HTML, highlighted if the language is known. */
export function highlight(code: string, language: string): string {
  if (!highlighter.getLanguage(language)) return escapeHtml(code);
  return highlighter.highlight(code, { language, ignoreIllegals: true }).value;
}

/** A terminal's colours are meant for a dark screen; on paper the light ones need darkening. */
function onPaper(rgb: string): string {
  const channels = rgb.split(',').map(Number);
  const brightness = 0.3 * channels[0] + 0.59 * channels[1] + 0.11 * channels[2];
  return channels.map((value) => Math.round(value * Math.min(1, 105 / (brightness || 1)))).join(',');
}

/** What a terminal would show: colours are kept, other escapes dropped, and lines overwritten after a return. */
export function terminalHtml(text: string): string {
  const lines = text.split('\n').map((line) => line.split('\r').findLast(Boolean) ?? '');
  const pieces = Anser.ansiToJson(lines.join('\n').trimEnd(), { remove_empty: true });
  const html = pieces.map(({ content, fg, bg, decorations }) => {
    const style = [
      fg && `color:rgb(${onPaper(fg)})`,
      bg && `background:rgba(${bg},.25)`,
      decorations.includes('bold') && 'font-weight:bold',
      decorations.includes('underline') && 'text-decoration:underline',
    ].filter(Boolean);
    const safe = escapeHtml(content.replace(/[^\P{Cc}\n\t]/gu, ''));
    return style.length > 0 ? `<span style="${style.join(';')}">${safe}</span>` : safe;
  });
  return html.join('');
}
