import { InputError } from '../../lib/core/errors.js';
import type { MimeBundle } from '../../lib/core/host.js';
import { escapeHtml } from '../../lib/core/text.js';
import { figure } from '../../lib/plot/figure.js';
import { dataUri, figureHtml, pictureIn, PLOTLY_MIME_TYPE } from '../../lib/plot/live.js';
import { isPlotlyObject, merge, part, parts, type PlotlyFigure } from '../../lib/plot/plotly.js';
import { HEIGHT, WIDTH } from '../../lib/plot/theme.js';
import type { DisplayOutput, Output } from '../notebook/format.js';
import { highlight, terminalHtml } from './code.js';
import { bundledImage } from './images.js';
import type { Prose } from './prose.js';

function textIn(bundle: MimeBundle, type: string): string | undefined {
  return typeof bundle[type] === 'string' ? bundle[type] : undefined;
}

function plotIn(bundle: MimeBundle): PlotlyFigure | undefined {
  const plot = bundle[PLOTLY_MIME_TYPE];
  if (!isPlotlyObject(plot)) return undefined;
  const { width, height } = part(plot, 'layout');
  const layout = merge(part(plot, 'layout'), { width: Number(width) || WIDTH, height: Number(height) || HEIGHT });
  return { data: parts(plot, 'data'), layout, frames: plot.frames ? parts(plot, 'frames') : undefined };
}

/** Other kernels store plots without a picture. One that only a browser can draw stays without. */
function drawn(plot: PlotlyFigure | undefined): string | undefined {
  try {
    return plot && dataUri('image/svg+xml', figure(plot).toSVG());
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** An output's picture as a data URI, if it has one. */
export function pictureOf(bundle: MimeBundle): string | undefined {
  return pictureIn(textIn(bundle, 'text/html') ?? '') ?? bundledImage(bundle) ?? drawn(plotIn(bundle));
}

function imageHtml(picture: string, { data, metadata }: DisplayOutput, description: string): string {
  const width = Object.keys(data)
    .map((type) => Number(part(metadata ?? {}, type).width))
    .find(Boolean);
  return `<img src="${picture}" alt="${escapeHtml(description)}"${width ? ` width="${width}"` : ''}>`;
}

/** HTML with scripts of its own runs in a frame, where it cannot touch the page. The frame reports its height. */
function framed(html: string): string {
  const resize = `new ResizeObserver(() => parent.postMessage({ height: document.documentElement.offsetHeight }, '*')).observe(document.documentElement)`;
  const page = `<!doctype html><script>${resize}</script><body style="font-family:sans-serif">${html}`;
  return `<iframe sandbox="allow-scripts" title="Output" srcdoc="${escapeHtml(page)}"></iframe>`;
}

function richHtml(output: DisplayOutput, prose: Prose): string {
  const { data } = output;
  const [html, markdown, latex, plain] = ['html', 'markdown', 'latex', 'plain'].map((kind) =>
    textIn(data, `text/${kind}`),
  );
  const plot = plotIn(data);
  const picture = pictureOf(data);
  const description = plain?.replace(/^\[(Figure: )?(.*)\]$/, '$2') ?? 'Figure';
  if (plot)
    return figureHtml(
      plot,
      picture ?? dataUri('image/svg+xml', `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}"/>`),
      description,
    );
  if (html !== undefined && !/<script/i.test(html)) return prose.html(html);
  if (picture) return imageHtml(picture, output, description);
  if (html !== undefined) return framed(html);
  if (markdown !== undefined) return prose.cell(markdown);
  if (latex !== undefined) return prose.cell(/\$|\\begin/.test(latex) ? latex : `$$${latex}$$`);
  if ('application/json' in data)
    return `<pre>${highlight(JSON.stringify(data['application/json'], null, 2), 'json')}</pre>`;
  if (plain !== undefined) return `<pre>${terminalHtml(plain)}</pre>`;
  const types = Object.keys(data).join(', ');
  return types && `<span class="absent">An output of type ${escapeHtml(types)} cannot be shown here.</span>`;
}

function outputHtml(output: Output, prose: Prose): string {
  if (output.output_type === 'stream') {
    return `<pre class="${output.name === 'stderr' ? 'stderr' : 'stdout'}">${terminalHtml(output.text)}</pre>`;
  }
  if (output.output_type !== 'error') return output.data ? richHtml(output, prose) : '';
  const text = output.traceback?.length > 0 ? output.traceback.join('\n') : `${output.ename}: ${output.evalue}`;
  return `<pre class="error">${terminalHtml(text)}</pre>`;
}

/** The outputs of a cell, each in its richest form that works offline. */
export function outputsHtml(outputs: Output[], prose: Prose): string {
  const joined: Output[] = [];
  for (const output of outputs) {
    const last = joined.at(-1);
    if (output.output_type === 'stream' && last?.output_type === 'stream' && last.name === output.name) {
      joined[joined.length - 1] = { ...last, text: last.text + output.text };
    } else joined.push(output);
  }
  const shown = joined.map((output) => outputHtml(output, prose)).filter(Boolean);
  return shown.map((html) => `<div class="output">${html}</div>`).join('\n');
}
