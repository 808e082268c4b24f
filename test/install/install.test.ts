import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { notebooksIn } from '../../kernel/cli/find.js';
import { packagePath } from '../../lib/core/package.js';
import { temporaryFolder } from '../folders.js';
import { jupyterPython } from '../jupyter/tools.js';
import { code, notebookText, runProgram } from '../kernel/notebooks.js';

const program = `import { type Graph, network, tsp } from 'patrolab';
const graph: Graph = network.fromEdges([['a', 'b', 1], ['b', 'c', 2], ['c', 'a', 4]]);
const { length, status } = await tsp.solve({ graph });
// @ts-expect-error: the types are real.
const wrong: string = length;
console.log(status, wrong);
`;
const cells = [
  code('const policy = stations.optimalPolicy(datasets.sixStations())'),
  code('policy.period.toFixed(3)'),
  code('policy.perod', ['raises-exception']),
];
const shipped = notebooksIn(packagePath('notebooks')).map((file) => path.basename(file, '.ipynb'));

async function succeed(cwd, command, args, env = {}) {
  const { status, output } = await runProgram(command, args, { cwd, env });
  expect(status, output).toBe(0);
  return output;
}

/** Installs the package in an empty folder and uses it as a new user would, with a report of the named notebooks. */
async function tryAsUser(source, names) {
  const folder = temporaryFolder({
    'package.json': '{ "type": "module", "private": true }',
    'program.ts': program,
    'mine.ipynb': notebookText(cells),
  });
  const npx = (args, env = {}) => succeed(folder, 'npx', ['--no', '--', ...args], env);
  await succeed(folder, 'npm', ['install', '--prefer-offline', '--no-audit', source]);

  await npx(['patrolab', 'init']);
  const copy = path.join(folder, 'notebooks/tracking.ipynb');
  fs.appendFileSync(copy, '\n\n');
  expect(await npx(['patrolab', 'init'])).not.toContain('copied');
  expect(fs.readFileSync(copy, 'utf8')).toMatch(/\n\n$/);

  await npx(['patrolab', 'report', ...names.map((name) => `notebooks/${name}.ipynb`)]);
  expect(fs.readdirSync(path.join(folder, 'reports')).sort()).toEqual(
    ['index', ...names].map((name) => `${name}.html`).sort(),
  );

  const jupyter = { JUPYTER_DATA_DIR: path.join(folder, 'jupyter'), JUPYTER_CONFIG_DIR: path.join(folder, 'jupyter') };
  await npx(['patrolab', 'install'], jupyter);
  const convert = [
    '-m',
    'nbconvert',
    '--to',
    'markdown',
    '--execute',
    '--stdout',
    '--ExecutePreprocessor.kernel_name=patrolab',
    'mine.ipynb',
  ];
  expect(await succeed(folder, await jupyterPython(), convert, jupyter)).toMatch(/'4\.586'[^]*Did you mean 'period'/);

  // tslab's fork of the compiler may have taken the name `tsc`.
  await succeed(folder, process.execPath, [
    'node_modules/typescript/bin/tsc',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'program.ts',
  ]);
  expect(await succeed(folder, process.execPath, ['program.js'], { FORCE_COLOR: '0' })).toBe('optimal 6\n');
}

test("from npm pack's tarball, with the whole report", async () => {
  const folder = temporaryFolder();
  await succeed(packagePath(), 'npm', ['pack', '--pack-destination', folder]);
  await tryAsUser(path.join(folder, fs.readdirSync(folder)[0]), shipped);
});

test('from a git URL', async () => {
  await tryAsUser(`git+${pathToFileURL(packagePath()).href}`, ['stations']);
});
