import { mkdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import writeFileAtomic from 'write-file-atomic';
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
}
