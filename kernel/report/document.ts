// The frame of every page: all that it needs is inside it, and only what it needs.
import { readFileSync } from 'node:fs';
import { packagePath } from '../../lib/core/package.js';
import { escapeHtml } from '../../lib/core/text.js';
import { dataUri, SWAP_SCRIPT } from '../../lib/plot/live.js';
import { packageFile } from '../../lib/plot/render/load.js';

/** Whatever a notebook's own HTML asks for, the browser makes no request. */
const POLICY = [
  "default-src 'none'",
  'img-src data: blob:',
  'media-src data:',
  'font-src data:',
  "style-src 'unsafe-inline'",
  "script-src 'unsafe-inline' 'unsafe-eval'",
].join('; ');

function asset(name: string): string {
  return readFileSync(packagePath('kernel', 'assets', 'report', name), 'utf8');
}

function mathsStyle(): string {
  return readFileSync(packageFile('katex/dist/katex.min.css'), 'utf8').replace(
    /src:url\((fonts\/[\w-]+\.woff2)\)[^;}]*/g,
    (_, font: string) => `src:url(${dataUri('font/woff2', readFileSync(packageFile(`katex/dist/${font}`)))})`,
  );
}

function plotlyScripts(): string[] {
  const plotly = readFileSync(packageFile('plotly.js-dist-min'), 'utf8').replace(/<(?=\/script|!--)/gi, '\\x3c');
  return [plotly, `window.patrolabPlotly = Promise.resolve(window.Plotly); ${SWAP_SCRIPT}`];
}

export function htmlDocument(title: string, body: string): string {
  const styles = [...(body.includes('<span class="katex') ? [mathsStyle()] : []), asset('report.css')];
  const scripts = [asset('report.js'), ...(body.includes('<div class="patrolab-figure') ? plotlyScripts() : [])];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
${styles.map((style) => `<style>${style}</style>`).join('\n')}
</head>
<body>
${body}
${scripts.map((script) => `<script>${script}</script>`).join('\n')}
</body>
</html>
`;
}
