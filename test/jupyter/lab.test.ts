import fs from 'node:fs';
import { expect, test } from 'vitest';
import { KERNEL_SPEC } from '../../kernel/identity.js';
import { packagePath } from '../../lib/core/package.js';
import { temporaryFolder } from '../folders.js';
import { code, notebookText } from '../kernel/notebooks.js';
import { openNotebook, startServer } from './server.js';
import { hoverLabel, jupyterPython, screenshot } from './tools.js';

/** Opens a notebook in a JupyterLab or a Notebook 7 of its own, under a base URL as on a hub. */
async function openInLab(content, files = {}, app = 'jupyterlab') {
  const root = `--ServerApp.root_dir=${temporaryFolder({ 'study/a.ipynb': content, ...files })}`;
  const { url } = await startServer(await jupyterPython(), ['-m', app, root, '--ServerApp.base_url=/user/a/']);
  url.pathname = `/user/a/${app === 'notebook' ? 'notebooks' : 'lab/tree'}/study/a.ipynb`;
  return openNotebook(url);
}

const notebookOf = (...sources) =>
  notebookText(
    sources.map((source) => code(source)),
    { kernelspec: KERNEL_SPEC },
  );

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
  const { page, command } = await openInLab(notebookOf(long, 'kept + 1', 'stations.optimalPolicy'));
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

test.each(['jupyterlab', 'notebook'])(
  '%s highlights TypeScript, draws live, and numbers only the cells that ran',
  async (app) => {
    const cells = [
      "import { sq } from '../src/helper.ts';\ninterface Point { x: number }\ntype Points = Point[];",
      "plot.lines([{ y: range(5).map(sq) }], { title: 'Squares' })",
      "throw new Error('outer', { cause: new Error('inner') })",
      "'never'",
    ];
    const { page, command, errors } = await openInLab(
      notebookOf(...cells),
      { 'src/helper.ts': 'export const sq = (x: number) => x * x;' },
      app,
    );
    const colourOf = (word) =>
      page
        .locator('.cm-line span', { hasText: new RegExp(`^${word}$`) })
        .first()
        .evaluate((span) => getComputedStyle(span).color);
    const keyword = await colourOf('import');
    expect([await colourOf('interface'), await colourOf('type')]).toEqual([keyword, keyword]);
    expect(await colourOf('Point')).not.toBe(keyword);

    // Notebook 7 has errors of its own as it starts.
    errors.length = 0;
    await command('runmenu:run-all');
    await page.getByText('Caused by').waitFor();
    await page.locator('.js-plotly-plot').waitFor();
    await expect
      .poll(() => page.locator('.jp-InputPrompt').allTextContents())
      .toEqual(['[1]:', '[2]:', '[3]:', '[ ]:']);
    await screenshot(page, `${app}-error`);
    expect(errors).toEqual([]);
  },
);

test("a study of one's own runs, with a helper file, an npm package and a sweep", async () => {
  const files = {
    'package.json': '{ "private": true }',
    'tsconfig.json': '{ "compilerOptions": { "strict": true, "paths": { "@/*": ["./src/*"] } } }',
    'src/ring.ts': `import { network } from 'patrolab';
      export const ring = (size: number, step: number) =>
        network.fromEdges(Array.from({ length: size }, (_, i): [string, string, number] => [\`n\${i}\`, \`n\${(i + 1) % size}\`, step]));`,
  };
  const cells = [
    '!npm install --no-audit --no-fund --silent simple-statistics@7',
    "import { median } from 'simple-statistics';\nimport { ring } from '@/ring';\nvar steps = [1, 2, 9];",
    `const laps = await sweep({ size: [4, 6] }, async ({ size }) => {
  const tours = await Promise.all(steps.map((step) => tsp.solve({ graph: ring(size, step) })));
  return { lap: median(tours.map(({ length }) => length)) };
});`,
    'console.log(`laps: ${laps.rows.map(({ value }) => value.lap)}`)',
  ];
  const { page, command } = await openInLab(notebookOf(...cells), files);
  await command('runmenu:run-all');
  await screenshot(page, 'lab-study');
  expect(await page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').allTextContents()).toEqual([]);
  await page.getByText('laps: 8,12').waitFor();
});
