// Bundles the JupyterLab extensions of package.json into dist/, which serve.py serves.
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { build } from 'esbuild';

/** The news pop-up, and plugins that need extensions which we leave out. */
const UNWANTED_PLUGINS =
  /:announcements$|notebook-extension:(search|language-server|update-raw-mimetype)$|tooltip-extension:(consoles|files)$/;

const PAGE = `<!doctype html>
<meta charset="utf-8"><title>JupyterLab</title>
<script id="jupyter-config-data" type="application/json">{{ dict(page_config, baseUrl=base_url, wsUrl=ws_url) | tojson }}</script>
<link rel="stylesheet" href="{{ page_config.fullStaticUrl }}/lab.css">
<script type="module" src="{{ page_config.fullStaticUrl }}/lab.js"></script>
<body class="jp-ThemedContainer"></body>
`;

const readManifest = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));

function listExtensions() {
  const names = Object.keys(readManifest('.').dependencies).filter((name) => name.endsWith('-extension'));
  return names.map((name, i) => {
    const folder = path.join('node_modules', name);
    const { jupyterlab, styleModule } = readManifest(folder);
    return { ...jupyterlab, name, folder, styleModule, variable: `extension${i}` };
  });
}

async function copyResources({ name, folder, schemaDir, themePath }) {
  if (schemaDir) {
    fs.cpSync(path.join(folder, schemaDir), `dist/schemas/${name}`, { recursive: true });
    // The server reads each schema's version from a file of this name.
    fs.copyFileSync(path.join(folder, 'package.json'), `dist/schemas/${name}/package.json.orig`);
  }
  if (themePath)
    await build({
      entryPoints: [path.join(folder, themePath)],
      bundle: true,
      outfile: `dist/themes/${name}/index.css`,
    });
}

function entrySource(extensions) {
  const imports = extensions.map(({ name, variable, styleModule, themePath }) => {
    return `import ${variable} from '${name}'; ${styleModule && !themePath ? `import '${name}/${styleModule}';` : ''}`;
  });
  const listOf = (isRenderer) =>
    `[${extensions.filter(({ mimeExtension }) => Boolean(mimeExtension) === isRenderer).map(({ variable }) => variable)}].flat()`;
  return `${imports.join('\n')}
    import { JupyterLab } from '@jupyterlab/application';
    window.jupyterapp = new JupyterLab({ mimeExtensions: ${listOf(true)} });
    jupyterapp.registerPlugins(${listOf(false)}.filter(({ id }) => !${UNWANTED_PLUGINS}.test(id)));
    jupyterapp.start();`;
}

/** JupyterLab is written for webpack: `~package` in CSS, and an SVG as text in scripts but as a URL in CSS. */
function webpackConventions(bundler) {
  bundler.onResolve({ filter: /^~/ }, ({ path: target, kind, resolveDir }) =>
    bundler.resolve(target.slice(1), { kind, resolveDir }),
  );
  bundler.onResolve({ filter: /^\..*\.svg$/ }, ({ path: target, kind, resolveDir }) =>
    kind === 'url-token' ? { path: path.resolve(resolveDir, target), suffix: '?url' } : undefined,
  );
  bundler.onLoad({ filter: /\.svg$|\.raw\.css$/ }, ({ path: file, suffix }) => ({
    contents: fs.readFileSync(file),
    loader: suffix ? 'dataurl' : 'text',
  }));
}

process.chdir(import.meta.dirname);
fs.rmSync('dist', { recursive: true, force: true });
const extensions = listExtensions();
await Promise.all(extensions.map(copyResources));
await build({
  stdin: { contents: entrySource(extensions), resolveDir: '.' },
  outdir: 'dist/static',
  entryNames: 'lab',
  bundle: true,
  // In one piece: splitting loses the named exports of MathJax's CommonJS modules.
  format: 'esm',
  plugins: [{ name: 'webpack-conventions', setup: webpackConventions }],
  loader: { '.woff': 'file', '.woff2': 'file', '.ttf': 'file', '.eot': 'file', '.png': 'dataurl' },
  define: { 'process.env.NODE_ENV': '"production"', global: 'globalThis', __dirname: '"/"' },
  banner: { js: 'globalThis.process ??= { env: {}, argv: [], cwd: () => "/" };' },
  logLevel: 'warning',
});
fs.writeFileSync('dist/static/index.html', PAGE);
