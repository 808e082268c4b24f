import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as network from '../../../lib/graph/network.js';
import * as read from '../../../lib/io/read.js';
import * as write from '../../../lib/io/write.js';
import { edgesOf, file } from './files.js';

const [a, b, c] = ['=1+1', '</script> & "é", x', '# 007'];
const nodes = { [a]: { x: 0, y: 0 }, [b]: { x: 3, y: 4 }, [c]: { x: 0, y: 9 } };
const edges = [
  [a, b, 9],
  { source: b, target: a, weight: 1.234, geometry: 'LINESTRING (3 4, 3 0, 0 0)' },
  [c, b, 0],
  [c, c, 1e-9],
];

it.each(['graphml', 'geojson', 'csv', 'json'])('a graph comes back from %s', async (extension) => {
  for (const directed of [false, true]) {
    const graph = network.fromEdges(edges, { nodes, directed });
    const path = file(`a.${extension}`, '');
    await write.graph(path, graph);
    const copy = await read.graph(path);
    expect(edgesOf(copy)).toEqual(edgesOf(graph));
    if (extension !== 'csv') expect(copy.export()).toEqual(graph.export());
  }
});

it('a route follows the lightest edges and their geometry', async () => {
  const graph = network.fromEdges(edges, { nodes });
  const paths = ['geojson', 'csv', 'graphml'].map((extension) => file(`route.${extension}`, ''));
  for (const path of paths) await write.route(path, graph, [a, b, c]);
  expect(JSON.parse(readFileSync(paths[0], 'utf8')).features[0].geometry.coordinates).toEqual([
    [0, 0],
    [3, 0],
    [3, 4],
    [0, 9],
  ]);
  expect(readFileSync(paths[1], 'utf8')).toContain("0,'=1+1,0,0,0\n");
  expect((await read.table(paths[1]))[2]).toEqual({ step: 2, node: c, travelled: 1.234, x: 0, y: 9 });
  expect(edgesOf(await read.graph(paths[2]))).toEqual([`${a}>${b} 1.234`, `${b}>${c} 0`]);
});

it('a refusal leaves the file as it was', async () => {
  const [path, graph] = [file('a.geojson', 'old'), network.fromEdges(edges)];
  await expect(write.graph(path, graph)).rejects.toThrow('no numeric x and y');
  await expect(write.route(path, graph, [a, c])).rejects.toThrow('no edge');
  await expect(write.graph(`${path}.xyz`, graph)).rejects.toThrow('.graphml');
  await expect(write.graph(path, null)).rejects.toThrow('graph is null');
  expect(readFileSync(path, 'utf8')).toBe('old');
});
