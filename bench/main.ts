// Prints the performance table. Usage: npm run bench -- [suite | suite:words in a benchmark's name]...
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import os from 'node:os';
import type { Benchmark } from './benchmark.js';
import type { Row } from './measure.js';

const printRow = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

async function measure(suite: string, index: number): Promise<Row | undefined> {
  const child = fork(new URL('measure.js', import.meta.url), [suite, String(index)]);
  let row: Row | undefined;
  child.on('message', (message: Row) => (row = message));
  await once(child, 'close');
  return row;
}

const suites = readdirSync(new URL('suites', import.meta.url))
  .filter((file) => file.endsWith('.js'))
  .map((file) => file.slice(0, -3));
const choices = process.argv.length > 2 ? process.argv.slice(2) : suites;
const tally = { measured: 0, missed: 0, failed: 0 };

console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}\n`);
const titles = ['suite', 'benchmark', 'time', 'peak memory', 'target', 'result', 'peers'];
printRow(titles);
printRow(titles.map(() => '---'));
for (const choice of choices) {
  const [suite, words = ''] = choice.split(/:(.*)/);
  if (!suites.includes(suite)) throw new Error(`There is no suite '${suite}'. The suites: ${suites.join(', ')}.`);
  const { benchmarks } = (await import(`./suites/${suite}.js`)) as { benchmarks: Benchmark[] };
  for (const [index, { name, needsData }] of benchmarks.entries()) {
    if (!name.includes(words)) continue;
    if (needsData && !process.env.PATROLAB_DATA) {
      printRow([suite, name, '', '', '', 'skipped: set PATROLAB_DATA', '']);
      continue;
    }
    const row = await measure(suite, index);
    printRow([suite, ...(row?.cells ?? [name, '', '', '', '**failed**', ''])]);
    tally[row ? 'measured' : 'failed']++;
    if (row?.met === false) tally.missed++;
  }
}
console.log(`\n${tally.measured} measured, of which ${tally.missed} missed a target; ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
