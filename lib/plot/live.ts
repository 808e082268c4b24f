// A figure's HTML form: a picture, and a script that swaps it for the live plot where plotly can be had.
import { escapeHtml, htmlText } from '../core/text.js';
import { part, type PlotlyFigure } from './plotly.js';

export const PLOTLY_MIME_TYPE = 'application/vnd.plotly.v1+json';

export const LIVE_CONFIG = {
  displaylogo: false,
  showSendToCloud: false,
  typesetMath: false,
  modeBarButtonsToRemove: ['select2d', 'lasso2d'],
  toImageButtonOptions: { format: 'svg' },
};

// Runs in the browser, once for each figure, and takes every figure that waits: JupyterLab re-creates scripts, so one
// cannot rely on finding its own. Plotly comes from the page (a report) or from the kernel's folder (Jupyter), and
// sets `window.Plotly` even beside require.js. The plot keeps the picture's layout and is scaled like it.
export const SWAP_SCRIPT = `(() => {
  const load = () => window.patrolabPlotly ??= new Promise((resolve, reject) => {
    const config = document.getElementById('jupyter-config-data');
    if (!config) return reject();
    const script = document.createElement('script');
    script.src = (JSON.parse(config.textContent).baseUrl ?? '/') + 'kernelspecs/patrolab/plotly.min.js';
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => { delete window.patrolabPlotly; reject(); };
    document.head.append(script);
  });
  const swap = async (box) => {
    const Plotly = await load(), figure = JSON.parse(box.dataset.figure), picture = box.querySelector('img');
    const live = box.appendChild(document.createElement('div')), { width, height } = figure.layout;
    live.style.cssText = 'position:absolute;top:0;left:0;transform-origin:0 0;opacity:0;width:' + width + 'px;height:' + height + 'px';
    try { await Plotly.newPlot(live, figure); } catch { return live.remove(); }
    new ResizeObserver(() => { live.style.transform = 'scale(' + box.clientWidth / width + ')'; }).observe(box);
    live.style.opacity = 1;
    picture.style.visibility = 'hidden';
  };
  const start = () => document.querySelectorAll('.patrolab-figure[data-figure]').forEach((box) => {
    if (!box.patrolabStarted) swap(box).catch(() => { box.patrolabStarted = false; });
    box.patrolabStarted = true;
  });
  start();
  setTimeout(start, 200);
})();`.replace(/\n */g, ' ');

export function dataUri(type: string, content: string | Uint8Array): string {
  return `data:${type};base64,${Buffer.from(content).toString('base64')}`;
}

export function captionOf({ layout = {} }: PlotlyFigure): string {
  const { caption } = part(layout, 'meta');
  return typeof caption === 'string' ? caption : '';
}

/** `picture` is a data URI. The figure sits in an attribute, where no text can end a script or be taken for maths. */
export function figureHtml(figure: PlotlyFigure, picture: string, description: string): string {
  const { width, height } = figure.layout as { width: number; height: number };
  const json = JSON.stringify({ ...figure, config: LIVE_CONFIG }).replace(/[&<>']/g, escapeHtml);
  const caption = captionOf(figure);
  return [
    `<div class="patrolab-figure tex2jax_ignore mathjax_ignore" style="position:relative;overflow:hidden;max-width:${width}px" data-figure='${json}'>`,
    `<img src="${picture}" alt="${escapeHtml(description)}" width="${width}" height="${height}" style="display:block;max-width:100%;height:auto;margin:0">`,
    '</div>',
    caption && `<p class="patrolab-caption" style="max-width:${width}px;font-size:0.85em">${htmlText(caption)}</p>`,
  ].join('');
}

/** The picture in HTML that `figureHtml` made. */
export function pictureIn(html: string): string | undefined {
  return html.match(/^<div class="patrolab-figure [^>]*><img src="(data:image\/[\w+]+;base64,[\w+/=]*)"/)?.[1];
}
