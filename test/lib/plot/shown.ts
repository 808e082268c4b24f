import { JSDOM } from 'jsdom';
import { displaySymbol } from '../../../lib/core/display.js';

/** Text that HTML, plotly, MathJax, a hover template or a spreadsheet would each take for something else. */
export const HOSTILE = `=</script><b>$x$ %{y} &amp; "'`;

export const bundleOf = (value) => value[displaySymbol]();

/** A figure's picture, parsed as strict XML. */
export const drawing = (figure) => new JSDOM(figure.toSVG(), { contentType: 'image/svg+xml' }).window.document;

export const textsOf = (figure) => [...drawing(figure).querySelectorAll('text')].map((text) => text.textContent);
