import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../../lib/core/numbers.js';
import * as read from '../../lib/io/read.js';
import { type Benchmark, type Measurement, timed } from '../benchmark.js';
import { runPython } from '../peers.js';

const KEYS = { node: ['x', 'y'], edge: ['osmid', 'name', 'highway', 'oneway', 'length'] };

/** A street network as OSMnx writes one: all values are text, and the edge ids repeat. */
function writeStreets(path: string, megabytes: number): void {
  const data = (values: Record<string, string | number>): string =>
    Object.entries(values)
      .map(([key, value]) => `  <data key="${key}">${value}</data>\n`)
      .join('');
  const junction = (i: number): string => {
    const streets = [i >> 1, Math.max(0, i - 1), Math.max(0, i - 300)].map((other) => {
      const values = {
        osmid: 1e8 + i,
        name: `Rue ${i % 997}`,
        highway: 'residential',
        oneway: 'False',
        length: (i % 499) + 0.125,
      };
      return `<edge source="${i}" target="${other}" id="0">\n${data(values)}</edge>\n`;
    });
    return `<node id="${i}">\n${data({ x: 2 + (i % 300) / 1e4, y: 48 + i / 1e6 })}</node>\n${streets.join('')}`;
  };
  const keys = Object.entries(KEYS).flatMap(([domain, names]) =>
    names.map((name) => `<key id="${name}" for="${domain}" attr.name="${name}" attr.type="string"/>\n`),
  );
  writeFileSync(
    path,
    `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n${keys.join('')}<graph edgedefault="directed">\n`,
  );
  for (let first = 0; statSync(path).size < megabytes * 2 ** 20; first += 200) {
    appendFileSync(
      path,
      range(first, first + 200)
        .map(junction)
        .join(''),
    );
  }
  appendFileSync(path, '</graph></graphml>\n');
}

async function readStreets(megabytes: number): Promise<Measurement> {
  const folder = mkdtempSync(join(tmpdir(), 'patrolab-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true }));
  const path = join(folder, 'streets.graphml');
  writeStreets(path, megabytes);
  const { result: graph, seconds } = await timed(() => read.graph(path));
  return {
    seconds,
    note: `${graph.order} nodes, ${graph.size} edges`,
    answer: graph.reduceEdges((total, _, { weight }) => total + Number(weight), 0),
    peers: [{ name: 'NetworkX', run: () => runPython('read-graphml.py', 'networkx', { path }) }],
  };
}

export const benchmarks: Benchmark[] = [
  { name: '5 MB of GraphML', run: () => readStreets(5) },
  { name: '50 MB of GraphML', targetSeconds: 10, targetMegabytes: 1024, run: () => readStreets(50) },
];
