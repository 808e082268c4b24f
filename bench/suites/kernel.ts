import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { range } from '../../lib/core/numbers.js';
import { packagePath } from '../../lib/core/package.js';
import { formatNumber } from '../../lib/core/text.js';
import type { Benchmark, Measurement, Peer, PeerRun } from '../benchmark.js';
import { hasPythonModule, PYTHON, runPeer, runPython } from '../peers.js';

const tslab = createRequire(import.meta.url).resolve('tslab/bin/tslab');
const kernels = {
  patrolab: [process.execPath, packagePath('dist/kernel/cli/main.js'), 'kernel', '{connection_file}'],
  tslab: [process.execPath, tslab, 'kernel', '--config-path', '{connection_file}'],
  ipykernel: [PYTHON, '-m', 'ipykernel_launcher', '-f', '{connection_file}'],
};
const notMeasured: Measurement = { seconds: NaN, note: 'jupyter_client is not installed' };

/** The median time of the cells or, without any, from launch to the first result over five launches. */
function timeKernel(name: keyof typeof kernels, cells: string[], first = '1 + 1'): PeerRun | undefined {
  if (name === 'ipykernel' && !hasPythonModule(name)) return undefined;
  return runPython('kernel.py', 'jupyter_client', {
    argv: kernels[name],
    first,
    cells,
    sessions: cells.length > 0 ? 1 : 5,
  });
}

const peerKernel = (name: keyof typeof kernels, cells: string[]): Peer => ({
  name,
  run: () => timeKernel(name, cells),
});

/** Ours, with the target of at most twice the time of `reference`. */
function withinTwice(
  ours: PeerRun | undefined,
  name: string,
  reference: PeerRun | undefined,
  others: Peer[],
): Measurement {
  if (!ours) return notMeasured;
  const ratio = ours.seconds / (reference?.seconds ?? NaN);
  const note = reference && `${formatNumber(ratio, 2)}× the time of ${name} (target: 2×)`;
  return { ...ours, note, met: !(ratio > 2), peers: [{ name, run: () => reference }, ...others] };
}

const loop = 'let total = 0; for (let i = 0; i < 1e8; i++) total += i / 3;';
const runModule = (source: string): PeerRun => runPeer(process.execPath, ['--input-type=module'], source);
const timedModule = (work: string, answer: string): string =>
  `const started = performance.now(); ${work}
  console.log(JSON.stringify({ seconds: (performance.now() - started) / 1000, answer: ${answer} }));`;

export const benchmarks: Benchmark[] = [
  {
    name: 'launch to first result',
    elsewhere: true,
    run: () =>
      withinTwice(timeKernel('patrolab', []), 'ipykernel', timeKernel('ipykernel', []), [peerKernel('tslab', [])]),
  },
  {
    name: 'launch to a first result from the library',
    elsewhere: true,
    run: () => timeKernel('patrolab', [], 'console.log(stats.mean(range(5)))') ?? notMeasured,
  },
  {
    name: 'a trivial cell',
    elsewhere: true,
    // The time of release 0.1.0.
    targetSeconds: 0.023,
    run(): Measurement {
      const cells = range(30).map((i) => `${i} + 1`);
      const ours = timeKernel('patrolab', cells);
      return ours ? { ...ours, peers: [peerKernel('ipykernel', cells), peerKernel('tslab', cells)] } : notMeasured;
    },
  },
  {
    name: 'a top-level loop of 10⁸ steps',
    elsewhere: true,
    run(): Measurement {
      const cells = [`${loop} total`];
      return withinTwice(timeKernel('patrolab', cells), 'plain Node', runModule(timedModule(loop, 'total')), []);
    },
  },
  {
    name: 'importing the library',
    elsewhere: true,
    targetSeconds: 0.2,
    run(): Measurement {
      const source = timedModule(`await import('${pathToFileURL(packagePath('dist/bundle/index.js')).href}');`, '0');
      return range(5)
        .map(() => runModule(source))
        .sort((a, b) => a.seconds - b.seconds)[2];
    },
  },
];
