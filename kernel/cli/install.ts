import { mkdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { codeOf, messageOf } from '../../lib/core/errors.js';
import { packagePath } from '../../lib/core/package.js';
import { KERNEL_SPEC } from '../identity.js';

/** The user's Jupyter data folder, found as `jupyter_core.paths.jupyter_data_dir` finds it. */
export function jupyterDataFolder(
  platform: NodeJS.Platform = process.platform,
  env: NodeJS.ProcessEnv = process.env,
  home: string = os.homedir(),
): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === 'darwin') return path.posix.join(home, 'Library', 'Jupyter');
  if (platform !== 'win32')
    return path.posix.join(env.XDG_DATA_HOME || path.posix.join(home, '.local', 'share'), 'jupyter');
  if (env.APPDATA) return path.win32.join(env.APPDATA, 'jupyter');
  return path.win32.join(env.JUPYTER_CONFIG_DIR || path.win32.join(home, '.jupyter'), 'data');
}

/** nbconvert's own order, but for the first. */
const MARKDOWN_FORMS = [
  'image/png',
  'text/html',
  'text/markdown',
  'image/svg+xml',
  'text/latex',
  'image/jpeg',
  'text/plain',
];

/**
 * A figure has an HTML form, to be live in JupyterLab. nbconvert would paste that into Markdown, script and all, and
 * only a setting makes it take the picture. The user's own settings of that exporter are left alone.
 */
async function preferPicturesInMarkdown(): Promise<void> {
  const file = path.resolve(
    process.env.JUPYTER_CONFIG_DIR || path.join(os.homedir(), '.jupyter'),
    'jupyter_config.json',
  );
  try {
    const text = await readFile(file, 'utf8').catch((error: unknown) => {
      if (codeOf(error) === 'ENOENT') return '{}';
      throw error;
    });
    const settings = JSON.parse(text) as object;
    if ('MarkdownExporter' in settings) return;
    const MarkdownExporter = { NbConvertBase: { display_data_priority: MARKDOWN_FORMS } };
    await mkdir(path.dirname(file), { recursive: true });
    await writeFileAtomic(file, `${JSON.stringify({ ...settings, MarkdownExporter }, null, 2)}\n`);
    console.log(`Set nbconvert to export figures to Markdown as images, in ${file}`);
  } catch (error) {
    console.warn(
      `${file} was left as it is, so nbconvert will export figures to Markdown as HTML: ${messageOf(error)}`,
    );
  }
}

/** Registers the kernel, with the copy of plotly that live figures load from its folder. */
export async function install(): Promise<void> {
  const folder = path.resolve(jupyterDataFolder(), 'kernels', KERNEL_SPEC.name);
  const spec = {
    argv: [process.execPath, packagePath('dist/kernel/cli/main.js'), 'kernel', '{connection_file}'],
    display_name: KERNEL_SPEC.display_name,
    language: KERNEL_SPEC.language,
    interrupt_mode: 'message',
  };
  const files = {
    'plotly.min.js': await readFile(createRequire(import.meta.url).resolve('plotly.js-dist-min')),
    'logo-svg.svg': await readFile(packagePath('kernel/assets/logo.svg')),
    'kernel.json': `${JSON.stringify(spec, null, 2)}\n`,
  };
  await mkdir(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) await writeFileAtomic(path.join(folder, name), content);
  console.log(`Installed the patrolab kernel in ${folder}`);
  await preferPicturesInMarkdown();
}
