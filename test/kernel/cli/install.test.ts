import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { jupyterDataFolder } from '../../../kernel/cli/install.js';
import { temporaryFolder } from '../../folders.js';
import { patrolab } from '../notebooks.js';

test.each([
  ['linux', {}, '/home/a', '/home/a/.local/share/jupyter'],
  ['linux', { XDG_DATA_HOME: '/data' }, '/home/a', '/data/jupyter'],
  ['darwin', {}, '/Users/a', '/Users/a/Library/Jupyter'],
  ['win32', { APPDATA: 'C:\\Users\\a\\Roaming' }, 'C:\\Users\\a', 'C:\\Users\\a\\Roaming\\jupyter'],
  ['win32', {}, 'C:\\Users\\a', 'C:\\Users\\a\\.jupyter\\data'],
  ['darwin', { JUPYTER_DATA_DIR: '/mine' }, '/Users/a', '/mine'],
] as const)("Jupyter's folder on %s with %j", (platform, env, home, expected) => {
  expect(jupyterDataFolder(platform, env, home)).toBe(expected);
});

test('lab registers the kernel and says that there is no Python', async () => {
  const folder = temporaryFolder();
  const result = await patrolab(folder, ['lab', '--yes'], {
    env: { JUPYTER_DATA_DIR: folder, JUPYTER_CONFIG_DIR: folder, XDG_CACHE_HOME: folder, PATH: folder },
  });
  expect(result).toEqual({
    status: 1,
    output: expect.stringContaining('Neither Python 3.9 or later nor uv was found'),
  });
  const { argv } = JSON.parse(fs.readFileSync(path.join(folder, 'kernels/patrolab/kernel.json'), 'utf8'));
  expect(argv.slice(0, 2).map((file) => fs.existsSync(file))).toEqual([true, true]);
});

test.skipIf(process.platform === 'win32')(
  "lab starts the user's JupyterLab with the arguments, and ends as it does",
  async () => {
    const folder = temporaryFolder({
      'jupyter-lab': '#!/bin/sh\n[ "$1" = --version ] && exit 0\necho "lab got $*"; exit 7\n',
    });
    fs.chmodSync(path.join(folder, 'jupyter-lab'), 0o755);
    const result = await patrolab(folder, ['lab', '--port=1', '--yes', 'a'], {
      env: { JUPYTER_DATA_DIR: folder, JUPYTER_CONFIG_DIR: folder, PATH: folder },
    });
    expect(result).toEqual({ status: 7, output: expect.stringContaining('lab got --port=1 a') });
  },
);

test.each([
  ['{ "Mine": { "a": 1 } }', /"a": 1[^]*"MarkdownExporter"/],
  ['{ "MarkdownExporter": {} }', /^\{ "MarkdownExporter": \{\} \}$/],
  ['{ "broken', /^\{ "broken$/],
])("install keeps the user's settings %s", async (settings, after) => {
  const folder = temporaryFolder({ 'jupyter_config.json': settings });
  const { status } = await patrolab(folder, ['install'], {
    env: { JUPYTER_DATA_DIR: folder, JUPYTER_CONFIG_DIR: folder },
  });
  expect([status, fs.readFileSync(path.join(folder, 'jupyter_config.json'), 'utf8')]).toEqual([
    0,
    expect.stringMatching(after),
  ]);
});
