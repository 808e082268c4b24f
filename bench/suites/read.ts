import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../../lib/core/numbers.js';
import { fromFloorPlan } from '../../lib/graph/network.js';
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

function temporaryPath(name: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'patrolab-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

async function readStreets(megabytes: number): Promise<Measurement> {
  const path = temporaryPath('streets.graphml');
  writeStreets(path, megabytes);
  const { result: graph, seconds } = await timed(() => read.graph(path));
  return {
    seconds,
    note: `${graph.order} nodes, ${graph.size} edges`,
    answer: graph.reduceEdges((total, _, { weight }) => total + Number(weight), 0),
    peers: [{ name: 'NetworkX', run: () => runPython('read-graphml.py', 'networkx', { path }) }],
  };
}

/** A road-like list: each node has edges to the next one and to the one a row further on. */
async function readEdgeList(rows: number): Promise<Measurement> {
  const path = temporaryPath('edges.csv');
  writeFileSync(path, 'source,target,weight\n');
  const row = (i: number): string => `${i >> 1},${(i >> 1) + (i % 2 ? 1 : 1000)},${(i % 997) / 10}\n`;
  for (let first = 0; first < rows; first += 10_000)
    appendFileSync(
      path,
      range(first, first + 10_000)
        .map(row)
        .join(''),
    );
  const { result: graph, seconds } = await timed(() => read.graph(path));
  return { seconds, note: `${graph.order} nodes, ${graph.size} edges` };
}

/** Rooms of 5 m with doors of 1 m, and a pillar in each, at 5 cm a cell. */
async function readFloorPlan(side: number): Promise<Measurement> {
  const path = temporaryPath('floor.pgm');
  const pixels = Buffer.alloc(side * side, 254);
  const isWall = (across: number, along: number): boolean => across % 100 < 3 && Math.abs((along % 100) - 35) >= 10;
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      if (isWall(x, y) || isWall(y, x) || Math.hypot((x % 100) - 65, (y % 100) - 60) < 6) pixels[y * side + x] = 0;
    }
  }
  writeFileSync(path, `P5 ${side} ${side} 255\n`);
  appendFileSync(path, pixels);
  const { result: graph, seconds } = await timed(async () =>
    fromFloorPlan(await read.floorPlan(path, { resolution: 0.05 }), { clearance: 0.3 }),
  );
  return { seconds, note: `${graph.order} nodes, ${graph.size} edges` };
}

/** A grid of streets with three bends between junctions. Every third street is one-way. */
async function readOsm(blocks: number): Promise<Measurement> {
  const path = temporaryPath('town.osm');
  const side = 4 * blocks + 1;
  const lines = ['<osm version="0.6">'];
  for (const y of range(side)) {
    for (const x of range(side)) {
      if (x % 4 === 0 || y % 4 === 0)
        lines.push(
          `<node id="${1 + y * side + x}" lat="${(48 + y / 4000).toFixed(7)}" lon="${(2 + x / 3000).toFixed(7)}"/>`,
        );
    }
  }
  for (const street of range(0, side, 4)) {
    for (const [along, across] of [
      [1, side],
      [side, 1],
    ]) {
      const refs = range(side).map((i) => `<nd ref="${1 + street * across + i * along}"/>`);
      const tags = `<tag k="highway" v="residential"/><tag k="oneway" v="${street % 3 === 1 ? 'yes' : 'no'}"/>`;
      lines.push(`<way id="${lines.length}">`, ...refs, `${tags}</way>`);
    }
  }
  writeFileSync(path, `${lines.join('\n')}\n</osm>\n`);
  const { result: graph, seconds } = await timed(() => read.graph(path, { keep: 'all' }));
  return {
    seconds,
    note: `${graph.order} nodes, ${graph.size} edges`,
    answer: graph.reduceEdges(
      (total, edge, { weight }) => total + Number(weight) * (graph.isDirected(edge) ? 1 : 2),
      0,
    ),
    peers: [{ name: 'OSMnx', run: () => runPython('read-osm.py', 'osmnx', { path }) }],
  };
}

export const benchmarks: Benchmark[] = [
  { name: '5 MB of GraphML', run: () => readStreets(5) },
  { name: '50 MB of GraphML', targetSeconds: 10, targetMegabytes: 1024, run: () => readStreets(50) },
  { name: 'An edge list of 2 million rows', targetSeconds: 20, targetMegabytes: 1536, run: () => readEdgeList(2e6) },
  {
    name: 'A 4,000 × 4,000 floor plan to a graph',
    targetSeconds: 10,
    targetMegabytes: 1024,
    run: () => readFloorPlan(4000),
  },
  { name: 'OpenStreetMap XML with 70,000 points', run: () => readOsm(100) },
];
