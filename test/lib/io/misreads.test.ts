// Files that a guess would misread. Each is read rightly, or refused with advice that gives the right result.
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { network, read, tsp } from '../../../lib/index.js';
import { edgesOf, file } from './files.js';

const fixture = (name) => join(import.meta.dirname, 'fixtures', name);
const load = (name, options?) => read.graph(fixture(name), options);
const rounded = (graph) => edgesOf(graph).map((edge) => edge.replace(/ [\d.]+$/, (weight) => ` ${Math.round(weight)}`));
const refusal = (message) => ({ name: 'InputError', message: expect.stringContaining(message) });
const [A, B, C] = ['10,50', '10.001,50', '10.001,50.001'];

afterEach(() => vi.restoreAllMocks());

describe('a network', () => {
  it.each([
    ['nav2-route.geojson', {}, ['0>1 4', '1>2 3', '2>0 5']],
    ['nav2-some-costs.geojson', {}, ['0>1 9', '1>0 4']],
    ['comment-header.txt', {}, ['a-b 7', 'b-c 8', 'c-a 9']],
    ['oneway-letters.geojson', {}, [`${A}>${B} 71`, `${C}>${B} 111`, `${C}-${A} 132`]],
    ['oneway-capitals.geojson', {}, [`${A}>${B} 71`, `${B}-${C} 111`]],
    ['oneway-yn.csv', {}, ['a>b 5', 'b-c 4']],
    ['roundabout.geojson', {}, [`${A}>${B} 71`, `${B}>${A} 294`, `${B}-10.002,50 71`]],
    ['pgrouting.csv', {}, ['1>2 5', '2>3 4', '3>2 40', '3-1 6']],
    ['osmnx-both-ways.geojson', {}, ['1>2 72', '2>1 72']],
    ['float-ids.csv', {}, ['1-2 5', '2-3 4', '3-1 6']],
    ['market.mtx', {}, ['1>2 2', '2>3 3', '3>1 4']],
    [
      'commas-in-names.txt',
      {},
      ['North,+Land1-South,+Land2 2', 'South,+Land2-East,+Land3 4', 'East,+Land3-North,+Land1 1'],
    ],
    ['yed-labels.graphml', { weight: 'label' }, ['n0>n1 12']],
    ['adjacency.csv', {}, ['a-b 5', 'a-c 9', 'b-c 4', 'c-d 2']],
    ['inf_net.tntp', {}, ['1>2 3']],
    ['t-junction.geojson', { snap: 1 }, [`${A}-${B} 71`, `${B}-10.002,50 71`, `${B}-${C} 111`]],
  ])('in %s is read', async (name, options, edges) => {
    expect(rounded(await load(name, options))).toEqual(edges);
  });

  it.each([
    ['adjacency3.csv', "format: 'adjacency'", { format: 'adjacency' }, ['0-1 5', '0-2 9', '1-2 4']],
    ['adjacency3.csv', "or 'csv'", { format: 'csv' }, ['0-5 9', '5-0 4', '9-4 0']],
    ['upper.csv', 'mirror: true', { mirror: true }, ['a-b 5', 'a-c 9', 'b-c 4']],
    ['upper.csv', 'mirror: false', { mirror: false }, ['a>b 5', 'a>c 9', 'b>c 4']],
    ['one-length-tag.geojson', "weight: 'coordinates'", { weight: 'coordinates' }, [`${A}-${B} 71`, `${B}-${C} 111`]],
    [
      'cross-street-names.geojson',
      "join: 'geometry'",
      { join: 'geometry' },
      [`${A}-${B} 71`, `10,50.001-${C} 71`, `${A}-10,50.001 111`],
    ],
  ])('in %s is refused, and %s settles it', async (name, advice, options, edges) => {
    await expect(load(name)).rejects.toMatchObject(refusal(advice));
    expect(rounded(await load(name, options))).toEqual(edges);
  });

  it.each([
    ['T', 'F', { T: 'forward', F: 'both' }, ['a>b 1', 'b-c 2']],
    ['FT', 'N', { N: 'closed' }, ['a>b 1']],
    ['ja', '', { ja: 'backward' }, ['b>a 1', 'b-c 2']],
  ])('with oneway %j and %j needs their meaning', async (first, second, oneway, edges) => {
    const path = file('e.csv', `from,to,cost,oneway\na,b,1,${first}\nb,c,2,${second}`);
    await expect(read.graph(path)).rejects.toMatchObject(refusal('Pass oneway: {'));
    expect(edgesOf(await read.graph(path, { oneway }))).toEqual(edges);
  });

  it('warns of a size line, which may be an edge', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    await expect(load('counts.txt')).rejects.toMatchObject(refusal("'hops'"));
    expect(edgesOf(await load('counts.txt', { weight: 'hops' }))).toEqual(['1-2 1', '2-3 1', '3-4 1']);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('sizeLine: false'));
    expect((await load('counts.txt', { weight: 'hops', sizeLine: false })).size).toBe(4);
  });

  it('warns of labels that are other numbers than the ids', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(network.summary(await load('networkx-numbered.gml')).join()).toContain("nodeKey: 'label'");
    expect(network.shortestPath(await load('networkx-numbered.gml', { nodeKey: 'label' }), 1, 2).length).toBe(10);
    expect(warn).toHaveBeenCalledOnce();
  });

  it('has its nodes where the lines and the node table put them', async () => {
    const places = (graph) => graph.mapNodes((key, { x, y }) => `${key} ${x},${y}`);
    expect(places(await load('ends-against-geometry.geojson'))).toEqual([`1 ${A}`, `2 ${B}`, `3 ${C}`]);
    expect(places(await load('named-edges.csv', { nodes: fixture('id-and-name-nodes.csv') }))).toEqual([
      'gate 0,0',
      'yard 3,0',
      'shed 3,4',
    ]);
    await expect(load('named-edges.csv', { nodes: file('n.csv', 'id,x,y\n1,0,0') })).rejects.toMatchObject(
      refusal('no row names a node'),
    );
  });

  it('keeps zones, columns and entities', async () => {
    expect(network.shortestPath(await load('zones_net.tntp'), 2, 3).length).toBe(50);
    const link = (await load('columns_net.tntp')).getEdgeAttributes('0');
    expect([link.critical_speed, link.lanes, link.toll]).toEqual([35, 2, undefined]);
    expect((await load('entities.gml')).getNodeAttribute('1', 'label')).toBe('Köln');
  });

  it('snaps ends across gaps, but no farther than asked', async () => {
    const lines = [
      [
        [0, 0],
        [10, 0],
      ],
      [
        [10.3, 0],
        [20, 0],
      ],
      [
        [5, 0.3],
        [5, 9],
      ],
      [
        [15, 2],
        [15, 9],
      ],
    ];
    const path = file('a.geojson', JSON.stringify({ type: 'MultiLineString', crs: null, coordinates: lines }));
    const graph = await read.graph(path, { snap: 0.5 });
    expect(rounded(graph)).toEqual(['0,0-5,0.3 5', '5,0.3-10,0 5', '10,0-20,0 10', '5,0.3-5,9 9', '15,2-15,9 7']);
    expect(network.summary(graph)).toContain('It is in 2 parts that no edge joins.');
  });

  it('nested too deeply is refused', async () => {
    const text = '{"type":"GeometryCollection","geometries":['.repeat(5000) + ']}'.repeat(5000);
    await expect(read.graph(file('a.geojson', text))).rejects.toMatchObject(refusal('nested'));
  });
});

describe('a matrix', () => {
  const triangle = [
    [0, 5, 9],
    [5, 0, 4],
    [9, 4, 0],
  ];

  it.each([
    [fixture('blank-diagonal.csv'), 'blank: 0', { blank: 0 }],
    [fixture('upper.csv'), 'mirror: true', { mirror: true }],
    ['0\n5 0\n9 4 0', 'mirror: true', { mirror: true }],
    ['0 5 9\n0 4\n0', 'mirror: true', { mirror: true }],
    [',11,12,13\n11,,5,9\n12,5,,4\n13,9,4,', 'labels: true', { labels: true, blank: 0 }],
  ])('%j is refused, and %s settles it', async (source, advice, options) => {
    const path = source.endsWith('.csv') ? source : file('m.txt', source);
    await expect(read.matrix(path)).rejects.toMatchObject(refusal(advice));
    expect(await read.matrix(path, options)).toEqual(triangle);
  });

  it('does not fill a triangle unasked', async () => {
    await expect(read.matrix(fixture('upper.csv'), { blank: 0 })).rejects.toMatchObject(refusal('triangle'));
  });

  it('may come from R', async () => {
    expect(await read.matrix(fixture('r.txt'))).toEqual(triangle);
    expect(await read.matrix(fixture('r-na.csv'), { blank: 0 })).toEqual([
      [0, 5],
      [5, 0],
    ]);
  });

  it('has a limit on cells between spaces too', async () => {
    await expect(read.matrix(file('m.txt', `${'1 '.repeat(5100)}\n`.repeat(5100)))).rejects.toMatchObject(
      refusal('more cells'),
    );
  });
});

describe('times', () => {
  const columns = { opens: 'time', closes: 'time' };

  it.each(['clock-0830.csv', 'clock-dots.csv'])('in %s need the option', async (name) => {
    await expect(read.table(fixture(name), { columns })).rejects.toMatchObject(refusal("times: 'clock'"));
    expect(await read.table(fixture(name), { columns, times: 'clock' })).toEqual([
      { opens: 510, closes: 555 },
      { opens: 585, closes: 630 },
    ]);
  });

  it('stay minutes where they are plain, and count on over dates', async () => {
    const rowsOf = (row) => read.table(file('t.csv', `opens,closes\n${row}`), { columns });
    expect(await rowsOf('830,12.5')).toEqual([{ opens: 830, closes: 12.5 }]);
    expect(await rowsOf('2026-03-01 23:00,2026-03-02T00:30:00')).toEqual([{ opens: 1380, closes: 1470 }]);
    expect(await read.table(fixture('clock-dates.csv'), { columns })).toEqual([{ opens: 510, closes: 555 }]);
  });
});

it('TSPLIB allows several tours, and fixed arcs', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect((await read.tsplib(fixture('two-tours.tour'))).tours).toEqual([
    [0, 1, 2],
    [0, 2, 1],
  ]);
  expect((await read.tsplib(fixture('fixed.atsp'))).fixedEdges).toEqual([[0, 1]]);
  expect((await tsp.solve(await read.tsplib(fixture('fixed.atsp')))).length).toBe(10);
});

it('a long list is read like a short one', async () => {
  const rows = (count) => `Roads\n\nFrom;To;Cost;Reverse cost\n${'a; b ;1,5;-1\n;;\n'.repeat(count)}b;c;2;`;
  await expect(read.graph(file('e.csv', rows(60_000)))).rejects.toMatchObject(refusal('line 120004: Reverse cost'));
  const edges = edgesOf(await read.graph(file('e.csv', `${rows(60_000)}2`)));
  expect([edges.length, ...edges.slice(-2)]).toEqual([60_001, 'a>b 1.5', 'b-c 2']);
});
