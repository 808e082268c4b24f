import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { KERNEL_SPEC } from '../../kernel/identity.js';
import { packagePath } from '../../lib/core/package.js';
import { temporaryFolder } from '../folders.js';
import { code, notebookText } from '../kernel/notebooks.js';
import { hoverLabel, openPage, PYTHON, screenshot } from './tools.js';

/** Opens a notebook in a JupyterLab of its own, under a base URL as on a hub. */
async function openInLab(content) {
  const token = randomUUID();
  const args = [
    packagePath('test/jupyter/lab/serve.py'),
    `--ServerApp.root_dir=${temporaryFolder({ 'a.ipynb': content })}`,
    '--ServerApp.base_url=/user/a/',
  ];
  const server = spawn(PYTHON, args, {
    env: { ...process.env, JUPYTER_TOKEN: token },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(server, 'exit');
  onTestFinished(async () => void (server.kill() && (await exited)));
  let log = '';
  server.stderr.on('data', (chunk) => (log += chunk));
  const [url] = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+\S*\/lab/.exec(log), { timeout: 60_000 });

  const opened = await openPage();
  await opened.page.goto(`${url}/tree/a.ipynb?token=${token}&reset`);
  await opened.page.waitForFunction(
    "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'",
  );
  await opened.page.locator('#jupyterlab-splash').waitFor({ state: 'detached' });
  const command = (name) => opened.page.evaluate(`jupyterapp.commands.execute('${name}').then(() => {})`);
  return { ...opened, command };
}

test('a committed notebook opens with pictures, and after Run All its figures are live', async () => {
  const { page, errors, stopped, command } = await openInLab(fs.readFileSync(packagePath('notebooks/tracking.ipynb')));
  await page.evaluate(
    "jupyterapp.shell.currentWidget.content.notebookConfig = { ...jupyterapp.shell.currentWidget.content.notebookConfig, windowingMode: 'none' }",
  );
  const picture = page.locator('.jp-OutputArea-output img').first();
  await picture.scrollIntoViewIfNeeded();
  expect(await picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(300);
  expect(await page.locator('.js-plotly-plot').count()).toBe(0);
  await screenshot(page, 'lab-opened');

  await command('runmenu:run-all');
  await page.locator('.patrolab-claims').last().waitFor({ state: 'attached' });
  expect(await page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').count()).toBe(0);
  const figure = page
    .locator('.js-plotly-plot', { has: page.locator('.scatterlayer .lines path'), hasText: 'Figure 5' })
    .first();
  expect(await hoverLabel(figure)).toMatch(/\d/);
  await screenshot(page, 'lab-live');
  expect([errors, stopped]).toEqual([[], []]);
});

test('a progress bar shows, the stop button works, and Shift-Tab gives help', async () => {
  const long = 'const kept = 41;\nawait sweep({ i: range(1000) }, () => new Promise((r) => setTimeout(r, 200)))';
  const { page, command } = await openInLab(
    notebookText([code(long), code('kept + 1'), code('stations.optimalPolicy')], { kernelspec: KERNEL_SPEC }),
  );
  const running = command('notebook:run-cell-and-select-next');
  await page.locator('.jp-OutputArea progress').waitFor();
  await screenshot(page, 'lab-progress');
  await command('kernelmenu:interrupt');
  await running;
  await page.getByText('The cell was interrupted').waitFor();
  expect(await page.locator('.jp-OutputArea progress').count()).toBe(0);
  await command('notebook:run-cell-and-select-next');
  await page.locator('.jp-OutputArea-output', { hasText: /^42$/ }).waitFor();

  await page.locator('.jp-Cell .cm-line', { hasText: 'stations.optimalPolicy' }).click();
  await page.keyboard.press('Shift+Tab');
  expect(await page.locator('.jp-Tooltip').textContent()).toContain('optimalPolicy(');
  await screenshot(page, 'lab-help');
});
