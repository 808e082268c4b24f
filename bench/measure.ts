// Runs one benchmark, named by its suite and its place there, and sends its table row to the parent.
import { formatNumber } from '../lib/core/text.js';
import type { Benchmark, Measurement, Peer } from './benchmark.js';

export interface Row {
  cells: string[];
  met: boolean;
}

const duration = (seconds: number): string =>
  seconds < 1 ? `${formatNumber(1000 * seconds, 2)} ms` : `${formatNumber(seconds, 3)} s`;

async function compare(peer: Peer, ours: Measurement): Promise<string> {
  const theirs = await peer.run();
  if (!theirs) return `${peer.name}: not installed`;
  const answer = ours.answer ?? NaN;
  const agree = Math.abs(theirs.answer - answer) <= (peer.tolerance ?? 1e-6) * Math.max(1, Math.abs(answer));
  const answers = `${formatNumber(theirs.answer, 6)} against our ${formatNumber(answer, 6)}`;
  if (!agree && !peer.inexact) throw new Error(`${peer.name} disagrees: ${answers}`);
  const ratio = `${formatNumber(theirs.seconds / ours.seconds, 2)}× our time`;
  return `${peer.name}: ${duration(theirs.seconds)} (${agree ? ratio : answers})`;
}

const [suite, index] = process.argv.slice(2);
const { benchmarks } = (await import(`./suites/${suite}.js`)) as { benchmarks: Benchmark[] };
const { name, targetSeconds, targetMegabytes, elsewhere, run } = benchmarks[Number(index)];
const ours = await run();
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
const met =
  ours.met !== false && ours.seconds <= (targetSeconds ?? Infinity) && megabytes <= (targetMegabytes ?? Infinity);
const target = [targetSeconds && duration(targetSeconds), targetMegabytes && `${targetMegabytes} MB`].filter(Boolean);
const peers: string[] = [];
for (const peer of ours.peers ?? []) peers.push(await compare(peer, ours));
const note = [!met && '**missed**', ours.note].filter(Boolean).join(': ');
const cells = [
  name,
  duration(ours.seconds),
  elsewhere ? '' : `${megabytes} MB`,
  target.join(', '),
  note,
  peers.join('; '),
];
process.send?.({ cells, met } satisfies Row, () => process.exit());
