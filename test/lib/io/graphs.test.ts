import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { undirected } from '../../../lib/graph/network.js';
import * as read from '../../../lib/io/read.js';
import * as write from '../../../lib/io/write.js';
import { temporaryFolder } from '../../folders.js';
import { edgesOf, file } from './files.js';

const load = (name, content, options?) => read.graph(file(name, content), options);
const graphml = (body, keys = '<key id="w" for="edge" attr.name="weight" attr.type="double"/>') =>
  `<graphml>${keys}\n<graph edgedefault="undirected">\n${body}</graph></graphml>`;
const line = (coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates },
});
const collection = (features, more = {}) => JSON.stringify({ type: 'FeatureCollection', features, ...more });

describe('an edge list', () => {
  it('keeps its one-way streets, and so does a copy that is written and read again', async () => {
    const graph = await load('e.csv', 'from,to,length,One way\na,b,1,yes\nb,c,2,no\nc,d,3,-1\nd,a,4,');
    expect(edgesOf(graph)).toEqual(['a>b 1', 'b-c 2', 'd>c 3', 'd-a 4']);
    for (const each of [graph, undirected(graph)]) {
      const path = join(temporaryFolder(), 'copy.csv');
      await write.graph(path, each);
      expect(edgesOf(await read.graph(path))).toEqual(edgesOf(each));
    }
  });

  it.each([
    'source,target,weight\n01,1.0,2.5\n1.0,01,0\nb,b,3',
    'Roads\n\nFROM;To;Length (m);Type\n01;1.0;2,5;Directed\n1.0;01;0\nb;b;3',
    ',cost,weight,to,from\n0,9,2.5,1.0,01\n1,9,0,01,1.0\n2,9,3,b,b',
    'u\tv\ttravel_time_min\n01\t1.0\t0:02:30\n1.0\t01\t0\nb\tb\t3',
    '# no header\n01 1.0 2.5\n1.0 01 0\nb b 3',
  ])('keeps names, loops and parallel edges: %j', async (content) => {
    expect(edgesOf(await load('e.csv', content))).toEqual(['01-1.0 2.5', '1.0-01 0', 'b-b 3']);
  });

  it('takes its options', async () => {
    const nodes = file('n.csv', 'id;lat;lon;reward\na;0;0;1,5\nb;1;0;2\nalone;2;2;0');
    const graph = await load('e.csv', 'p,q\na,b', { ends: ['p', 'q'], directed: true, nodes, weight: 'coordinates' });
    expect(edgesOf(graph)[0]).toMatch(/^a>b 111195\./);
    expect(graph.getNodeAttributes('a')).toMatchObject({ x: 0, y: 0, reward: 1.5 });
    expect(graph.order).toBe(3);
    expect(edgesOf(await load('e.csv', 'from,to,length,time\na,b,1,2', { weight: 'TIME' }))).toEqual(['a-b 2']);
  });
});

describe('GraphML', () => {
  it('may have repeated ids, edges first, defaults, numbers as text and prefixes', async () => {
    const graph = await load(
      'osm.gml',
      `\n<?xml version="1.0"?><g:graphml xmlns:g="g">
      <key id="a" for="all" attr.name="length" attr.type="string"><default>7</default></key>
      <key id="x" for="node" attr.name="x"/><key id="y" for="node" attr.name="y"/><key id="c" for="graph" attr.name="crs"/>
      <g:graph edgedefault="directed"><data key="c">epsg:4326</data>
      <edge id="0" source="A&amp;B" target="c"><data key="a"> <![CDATA[1.5]]> </data></edge>
      <edge id="0" source="A&amp;B" target="c"/><edge source="c" target="c" directed="false"/>
      <node id="A&amp;B"><data key="x">2.5</data><data key="y">48</data></node><node id="c"/></g:graph></g:graphml>`,
    );
    expect(edgesOf(graph)).toEqual(['A&B>c 1.5', 'A&B>c 7', 'c-c 7']);
    expect(graph.getNodeAttributes('A&B')).toEqual({ x: 2.5, y: 48, length: 7 });
    expect(graph.getAttribute('coordinates')).toBe('geographic');
  });

  it("has yEd's positions and labels", async () => {
    const shape =
      '<y:ShapeNode><y:Geometry x="0" y="2" width="4" height="4"/><y:NodeLabel>Gate</y:NodeLabel></y:ShapeNode>';
    const graph = await load('y.graphml', graphml(`<node id="n"><data key="d">${shape}</data></node>`));
    expect(graph.getNodeAttributes('n')).toEqual({ x: 2, y: 4, label: 'Gate' });
  });
});

it('GML is keyed by id', async () => {
  const text = `Creator "x" graph [ directed 1 # comment
    node [ id 0 label "Z&#252;rich [#1]" Longitude 8.5 Latitude 47 ] node [ id 1 label "Z&#252;rich [#1]" ]
    edge [ source 0 target 1 ] edge [ source 0 target 1 ] ]`;
  const graph = await load('a.gml', text, { weight: 'hops' });
  expect(edgesOf(graph)).toEqual(['0>1 1', '0>1 1']);
  expect(graph.getNodeAttributes('0')).toMatchObject({ label: 'Zürich [#1]', x: 8.5, y: 47 });
  await expect(load('a.gml', text, { weight: 'coordinates' })).rejects.toThrow("line 3: node '1' has no position");
});

it('TNTP finds its node file', async () => {
  const folder = temporaryFolder({
    'a_net.tntp':
      '<NUMBER OF NODES> 3\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n~ x\n\t1\t2\t900\t6\t0.5;',
    'a_node.tntp': 'Node X Y ;\n1 -96.7 43.6 ;\n2 -96.8 43.5 ;',
  });
  const graph = await read.graph(join(folder, 'a_net.tntp'), { weight: 'free_flow_time' });
  expect([edgesOf(graph), graph.order, graph.getAttribute('coordinates')]).toEqual([['1>2 0.5'], 3, 'geographic']);
  expect(graph.getNodeAttributes('1')).toEqual({ zone: true, x: -96.7, y: 43.6 });
});

it('a patrol map has one edge for two listings', async () => {
  const text = '3 100 100 0.5 -1 0\n0 10 20 2 1 E 30 2 N 8\n1 40 20 1 0 W 34\n2 10 28 1 0 S 8\n';
  const graph = await load('a.graph', text);
  expect([edgesOf(graph), graph.getNodeAttributes('0')]).toEqual([['0-1 34', '0-2 8'], { x: 4, y: 10 }]);
  expect(edgesOf(await load('a.graph', text, { directed: true, weight: 'length' }))).toEqual([
    '0>1 15',
    '0>2 4',
    '1>0 17',
    '2>0 4',
  ]);
});

it('GeoJSON lines meet at shared vertices, and share out their weights', async () => {
  const lines = [
    line(
      [
        [0, 0],
        [1, 0],
        [4, 0],
      ],
      { minutes: 8 },
    ),
    line(
      [
        [1, 0],
        [1, 3],
        [5, 6],
      ],
      { minutes: '1', oneway: '-1' },
    ),
  ];
  const text = collection(lines, { crs: { properties: { name: 'EPSG:3006' } } });
  expect(edgesOf(await load('a.geojson', text))).toEqual(['0,0-1,0 1', '1,0-4,0 3', '5,6>1,0 8']);
  expect(edgesOf(await load('a.json', text, { weight: 'minutes' }))).toEqual(['0,0-1,0 2', '1,0-4,0 6', '5,6>1,0 1']);
});

it('JSON may come from graphology or NetworkX', async () => {
  const ours = { nodes: [{ key: 'a' }, { key: 1 }], edges: [{ source: 'a', target: 1, attributes: { weight: 2 } }] };
  const theirs = { directed: false, nodes: [{ id: 'a' }, { id: 1 }], links: [{ source: 'a', target: 1, weight: 2 }] };
  expect(edgesOf(await load('a.json', JSON.stringify(ours)))).toEqual(['a>1 2']);
  expect(edgesOf(await load('a.json', JSON.stringify(theirs)))).toEqual(['a-1 2']);
});

it.each([
  ['e.csv', 'from,to\na,b', /no weight.*'hops'/],
  ['e.csv', 'from,to,length,time\na,b,1,2', /any of 'length', 'time'/],
  ['e.csv', 'from,to,cost\na,b,1\nb,c,', /line 3: cost of the edge from 'b' to 'c' is missing/],
  ['e.csv', 'from,to,cost\na,b,-1', /line 2.*-1/],
  ['e.csv', 'from,to,cost\na,b,n/a', /line 2.*'n\/a'/],
  ['e.csv', 'from,to,cost\n,b,1', /line 2: from is empty/],
  ['e.csv', 'from,to,cost\nconstructor,b,1', /reserves/],
  ['e.csv', 'p,q,r\na,b,1', /line 1: an edge list needs/],
  ['a.graphml', graphml('<node id="a"/>\n<edge source="a" target="b"/>'), /line 4.*'b', which is not among/],
  ['a.graphml', graphml('<node id="a"/>\n<node id="a"/>'), /line 4: a second node/],
  ['a.graphml', graphml('<hyperedge/>'), /line 3: hyperedges/],
  ['a.graphml', graphml('<node id="a">'), /line 3: the XML is broken/],
  ['a.graphml', `<!DOCTYPE graphml [<!ENTITY e "text">]>${graphml('<node id="&e;"/>')}`, /never expanded/],
  ['a.graphml', '<html></html>', /not GraphML/],
  ['a.gml', 'graph [\n node [ id 0', /line 2: the file ends inside/],
  ['a.tntp', '<NUMBER OF LINKS> 2\n1 2 3 4 ;', /is 2, but the file has 1/],
  ['a.graph', '2 9 9 1 0 0\n0 1 1 1 1 E 5\n', /line 3: the file ends/],
  ['a.json', '{\n"nodes": [] "edges"', /line 2: the JSON is broken/],
  [
    'a.geojson',
    collection([
      line([
        [0, 0],
        [1, null],
      ]),
    ]),
    /feature 1/,
  ],
  ['a.tsp', 'NAME: a\nNODE_COORD_SECTION\n1 0 0', /read.tsplib/],
])('%s with %j is refused', async (name, content, message) => {
  await expect(load(name, content)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});
