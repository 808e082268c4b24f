// `patrolab lab` for a user who has Python or uv, but no Jupyter.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../lib/core/package.js';
import { temporaryFolder } from '../folders.js';
import { patrolab } from '../kernel/notebooks.js';
import { pythonWith } from '../python.js';
import { openNotebook, startServer } from './server.js';
import { screenshot } from './tools.js';

/** A user with an empty cache folder, whose PATH holds the installer and nothing of Jupyter. */
async function newUser(installer) {
  const home = temporaryFolder({
    'notebooks/getting-started.ipynb': fs.readFileSync(packagePath('notebooks/getting-started.ipynb')),
  });
  const python = await pythonWith('uv');
  fs.mkdirSync(path.join(home, 'bin'));
  // The system's Python may have Jupyter. pip gets an environment's, and uv, which passes over those, one without packages.
  const bare = installer === 'uv' ? `'${fs.realpathSync(python)}' -S` : `'${python}'`;
  fs.writeFileSync(path.join(home, 'bin/python3'), `#!/bin/sh\nexec ${bare} "$@"\n`, { mode: 0o755 });
  if (installer === 'uv') fs.symlinkSync(path.join(python, '../uv'), path.join(home, 'bin/uv'));
  const env = { PATH: path.join(home, 'bin'), XDG_CACHE_HOME: path.join(home, 'cache'), UV_PYTHON_DOWNLOADS: 'never' };
  const environments = path.join(home, 'cache/patrolab/python');
  return { home, env, left: () => (fs.existsSync(environments) ? fs.readdirSync(environments) : []) };
}

/** The variables that point both installers at an index on loopback. */
async function indexThat(answers) {
  const server = http.createServer(answers).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/simple`;
  return {
    PIP_INDEX_URL: url,
    PIP_EXTRA_INDEX_URL: url,
    PIP_FIND_LINKS: '',
    UV_DEFAULT_INDEX: url,
    UV_HTTP_RETRIES: '0',
  };
}

const hangsUp = ({ socket }) => socket.destroy();

test('nothing is installed without consent', async () => {
  const { home, env, left } = await newUser('pip');
  expect(await patrolab(home, ['lab'], { env })).toEqual({
    status: 1,
    output: expect.stringMatching(/\[Y\/n\][^]*Add --yes/),
  });
  expect(left()).toEqual([]);
});

describe.each(['pip', 'uv'])('with %s', (installer) => {
  test('no network gets a sentence, and leaves nothing', async () => {
    const { home, env, left } = await newUser(installer);
    const { status, output } = await patrolab(home, ['lab', '--yes'], {
      env: { ...env, ...(await indexThat(hangsUp)) },
    });
    expect(output).toMatch(new RegExp(`with ${installer}\n[^]*patrolab: The packages could not be downloaded`));
    expect([status, left()]).toEqual([1, []]);
  });

  test('an install is cut short twice, and then `npm run lab` opens the first notebook, later without a network', async () => {
    const { home, env, left } = await newUser(installer);
    const cutShort = async (signal) => {
      let command;
      const index = await indexThat(({ socket }) => {
        command.kill(signal);
        command.once('exit', () => socket.destroy());
      });
      return patrolab(home, ['lab', '--yes'], {
        env: { ...env, ...index, UV_NO_CACHE: '1' },
        onStart: (child) => (command = child),
      });
    };
    expect(await cutShort('SIGINT')).toEqual({
      status: 130,
      output: expect.stringContaining('interrupted and undone'),
    });
    expect(left()).toEqual([]);
    await cutShort('SIGKILL');
    expect(left()).toHaveLength(2);

    const { scripts } = JSON.parse(fs.readFileSync(packagePath('package.json'), 'utf8'));
    const [main, ...args] = scripts.lab.split('&& node ')[1].split(' ');
    const start = (more, input) =>
      startServer(process.execPath, [packagePath(main), ...args], { cwd: home, env: { ...env, ...more }, input });
    const first = await start({}, 'y\n');
    expect(first.log).toMatch(/\[1\/2\][^]*\[2\/2\]/);
    await first.stop();

    const { url, log } = await start(await indexThat(hangsUp), '');
    expect(log).not.toContain('[1/2]');
    const { page, command } = await openNotebook(url);
    expect(await page.evaluate('jupyterapp.shell.currentWidget.context.path')).toBe('notebooks/getting-started.ipynb');
    await command('runmenu:run-all');
    await page.locator('.js-plotly-plot').first().waitFor({ state: 'attached' });
    expect(await page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').count()).toBe(0);
    await screenshot(page, 'lab-first');
  });
});
