import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { LAB_PACKAGES } from '../../kernel/cli/lab.js';
import { runProgram } from '../kernel/notebooks.js';
import { pythonWith } from '../python.js';

let found;

/** The Python of a private environment with today's Jupyter from PyPI. */
export const jupyterPython = () =>
  (found ??= pythonWith(...LAB_PACKAGES, 'notebook>=7,<8', 'nbconvert', 'papermill', 'jupyter-kernel-test'));

/** Runs Python, which must succeed, and gives what it printed. */
export async function python(args, cwd = undefined) {
  const { status, output } = await runProgram(await jupyterPython(), args, { cwd });
  expect(status, output).toBe(0);
  return output;
}

function findChromium() {
  const folders = process.env.PATH.split(path.delimiter);
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  return process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
}

/** A page that can reach only files and the loopback address. Other requests are stopped and listed, as are errors. */
export async function openPage(viewport = { width: 1280, height: 900 }) {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
    ],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(120_000);
  const [errors, stopped] = [[], []];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.route(
    ({ protocol, hostname }) => protocol !== 'file:' && hostname !== '127.0.0.1',
    (route) => stopped.push(route.request().url()) && route.abort(),
  );
  return { page, errors, stopped };
}

/** Moves the mouse along a live figure's first line of markers, and gives the label that appears. */
export async function hoverLabel(figure) {
  const point = figure.locator('.scatterlayer .point').nth(1);
  await point.scrollIntoViewIfNeeded();
  const label = figure.locator('.hoverlayer .hovertext').first();
  await expect
    .poll(
      async () => {
        await point.hover({ force: true });
        return label.count();
      },
      { timeout: 30_000 },
    )
    .toBe(1);
  return label.textContent();
}

/** Keeps a picture of the page if `SCREENSHOTS` names a folder. */
export async function screenshot(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`) });
}
