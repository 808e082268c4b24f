// Files as other programs save them.
import { expect, it } from 'vitest';
import * as network from '../../../lib/graph/network.js';
import * as read from '../../../lib/io/read.js';
import * as write from '../../../lib/io/write.js';
import { edgesOf, file } from './files.js';

it.each([
  ['numbered.csv', '#1,#2,3\n#2,#3,4', ['#1-#2 3', '#2-#3 4']],
  ['letters.csv', 't,u,1\nu,v,2', ['t-u 1', 'u-v 2']],
  ['grid.csv', 'source,target,weight\n"1,5","2,6",1.414', ['1,5-2,6 1.414']],
  ['accents.csv', 'from,to,cost\na,\u00e9,1\ne\u0301,b,2', ['a-\u00e9 1', '\u00e9-b 2']],
  [
    'tuples.json',
    '{"nodes":[{"id":[0,1],"key":"k","z":NaN},{"id":"NaN","key":"k","z":-Infinity}],"links":[{"source":[0,1],"target":"NaN","weight":0.30000000000000004}]}',
    ['(0, 1)-NaN 0.30000000000000004'],
  ],
  ['long.json', '{"links":[{"source":9007199254740993,"target":2,"weight":1}]}', ['9007199254740993-2 1']],
])('reads %s', async (name, content, edges) => {
  expect(edgesOf(await read.graph(file(name, content)))).toEqual(edges);
});

it.each([
  ['a.json', '{"nodes":[{"id":1}],"adjacency":[[]]}', 'node_link_data'],
  ['a.csv', 'from,to,cost\n__proto__,a,1', "a.csv, line 2: a node is called '__proto__'"],
  ['a.tntp', '<NUMBER OF NODES> 3\n<NUMBER OF', 'before its first link'],
  ['a.tntp', '<NUMBER OF LINKS> 2\n1 2 9 6 ;\n2 3 9 4', 'line 3: the file ends in the middle'],
])('refuses %s: %j', async (name, content, message) => {
  await expect(read.graph(file(name, content))).rejects.toThrow(message);
});

it('a Steiner instance that is cut off among its required nodes is refused', async () => {
  const text = 'DIMENSION: 12\nEDGE_DATA_SECTION\n1 12 4\n-1\nREQUIRED_NODES_SECTION\n2 1';
  await expect(read.tsplib(file('a.sttsp', text))).rejects.toThrow('line 5: the file ends inside');
  for (const end of ['2\n', '2 -1', '2\nEOF']) {
    expect((await read.tsplib(file('a.sttsp', text + end))).required).toEqual(['2', '12']);
  }
});

it('a position that is not a number is refused, not dropped', async () => {
  const nodes = file('nodes.csv', 'id;Lat;Lon\na;57,7;11,9\nb;57,8 N;12');
  await expect(read.graph(file('a.csv', 'a,b,1'), { nodes })).rejects.toThrow("line 3: Lat is '57,8 N'");
});

it('a table keeps names as text and leaves missing numbers out', async () => {
  expect(await read.table(file('a.csv', ',name,rate,land\n0,1.10,NA,NA\n1,1e3,2,SE'))).toEqual([
    { name: '1.10', land: 'NA' },
    { name: '1e3', rate: 2, land: 'SE' },
  ]);
});

it('units and totals are not data, but a station may be called Total', async () => {
  const load = (rows) => read.table(file('a.csv', `name,rate\n${rows}`));
  await expect(load(',1/h\na,1')).rejects.toThrow('line 2: this row has units');
  await expect(load('a,1\nb,2\nTotal,3')).rejects.toThrow('line 4: totals');
  expect(await load('Shell,1\nEsso,2\nTotal,5')).toHaveLength(3);
});

it('text comes back as text from GraphML', async () => {
  const graph = network.fromEdges([['a', 'b', 1]], { nodes: { a: { room: '1.10', open: 'True' }, b: {} } });
  const path = file('a.graphml', '');
  await write.graph(path, graph);
  expect((await read.graph(path)).export()).toEqual(graph.export());
});

it('CSV gives names back, or is refused', async () => {
  const graph = network.fromEdges([{ source: "'=x", target: '=x', weight: 1 }]);
  const path = file('a.csv', '');
  await write.graph(path, graph);
  expect(edgesOf(await read.graph(path))).toEqual(["'=x-=x 1"]);
  await expect(write.graph(path, network.fromEdges([['a', 'a ', 1]]))).rejects.toThrow('outer spaces');
});
