import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { deflateSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import Pbf from 'pbf';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { createGraph, datasets, network, plot, read, write } from '../../../lib/index.js';
import { temporaryFolder } from '../../folders.js';
import { edgesOf, file } from './files.js';

const fixture = (name) => join(import.meta.dirname, 'fixtures', name);
const refusal = (message) => ({ name: 'InputError', message: expect.stringContaining(message) });
const rounded = (graph) => edgesOf(graph).map((edge) => edge.replace(/ [\d.]+$/, (weight) => ` ${Math.round(weight)}`));

describe('a floor plan', () => {
  const yaml = (image, negate = 0) =>
    `image: ${image}\nresolution: 0.5 # m\norigin: [1, 2, 0]\nnegate: ${negate}\noccupied_thresh: 0.65\nfree_thresh: 0.196\n`;
  const greys = [0, 205, 254, 255];
  const png = PNG.sync.write(
    Object.assign(new PNG({ width: 2, height: 2 }), { data: Buffer.from(greys.flatMap((g) => [g, g, g, 255])) }),
  );
  const load = (image, text = yaml('m.img'), options?) =>
    read.floorPlan(join(temporaryFolder({ 'm.yaml': text, 'm.img': image }), 'm.yaml'), options);

  it.each([
    ['bytes', Buffer.concat([Buffer.from('P5\n# GIMP 1.1\n2 2\n255\n'), Buffer.from(greys)])],
    ['text', 'P2\r\n2 2\r\n255\r\n0 205\r\n254 255\r\n'],
    ['PNG', png],
  ])('in %s has its top row last', async (_, image) => {
    expect(await load(image)).toEqual({
      width: 2,
      height: 2,
      resolution: 0.5,
      origin: [1, 2, 0],
      cells: Uint8Array.of(0, 0, 1, 2),
    });
    expect((await load(image, yaml('/home/robot/m.img', 1))).cells).toEqual(Uint8Array.of(1, 1, 0, 1));
  });

  it('may be a MovingAI grid', async () => {
    expect(
      (await read.floorPlan(file('a.map', 'type octile\r\nheight 2\r\nwidth 2\r\nmap\r\n.@\r\nTG\r\n'))).cells,
    ).toEqual(Uint8Array.of(1, 0, 0, 1));
  });

  it('is refused with advice that works', async () => {
    const image = file('m.png', png);
    await expect(load(png, yaml('gone.pgm'))).rejects.toMatchObject(refusal('option image'));
    await expect(read.floorPlan(image)).rejects.toMatchObject(refusal('pass resolution'));
    expect((await load('', yaml('gone.pgm'), { image })).cells).toEqual(
      (await read.floorPlan(image, { resolution: 1 })).cells,
    );
    await expect(load('P5 9000 9000 255\n')).rejects.toMatchObject(refusal('limit'));
    await expect(load('P5 9 9 255\nabc')).rejects.toMatchObject(refusal('cut short'));
  });
});

describe('OpenStreetMap', () => {
  const way = (id, refs, tags) =>
    `<way id="${id}">${refs.map((ref) => `<nd ref="${ref}"/>`).join('')}${Object.entries(tags)
      .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
      .join('')}</way>`;
  // A square with sides of 111 m, and a diagonal.
  const osm = () =>
    file(
      'a.osm',
      `<osm>${[
        [0, 0],
        [0.001, 0],
        [0.001, 0.001],
        [0, 0.001],
      ]
        .map(([lon, lat], i) => `<node id="${i + 1}" lon="${lon}" lat="${lat}"/>`)
        .join('')}
      ${way(1, [1, 2], { highway: 'primary', oneway: 'yes', maxspeed: '25 mph', 'oneway:bicycle': 'no' })}
      ${way(2, [3, 2], { highway: 'primary', oneway: '-1', maxspeed: '40', 'oneway:bicycle': 'no' })}
      ${way(3, [3, 4, 1, 99], { highway: 'residential' })}${way(4, [1, 3], { highway: 'footway' })}
      ${way(5, [2, 4], { highway: 'primary', access: 'private' })}</osm>`,
    );

  it('is read by the rules of each kind of travel', async () => {
    expect(rounded(await read.graph(osm()))).toEqual(['1>3 222', '1-3 222']);
    expect(rounded(await read.graph(osm(), { weight: 'time' }))).toEqual(['1>3 20', '1-3 27']);
    expect(rounded(await read.graph(osm(), { travel: 'bike' }))).toEqual(['1-1 445']);
    expect(rounded(await read.graph(osm(), { travel: 'walk' }))).toEqual(['1-3 222', '1-3 222', '1-3 157']);
  });

  it('says what it left out', async () => {
    expect(network.summary(await read.graph(osm())).join()).toContain('lacks their nodes: 1 way');
    expect(network.summary(await read.graph(datasets.path('town.osm'))).at(-1)).toContain('1 node and 1 edge');
  });

  it('as PBF is read, or refused if it unpacks to too much', async () => {
    const message = (fill) => {
      const pbf = new Pbf();
      fill(pbf);
      return Buffer.from(pbf.finish());
    };
    const block = (type, content, size = content.length) => {
      const blob = message((pbf) => [pbf.writeVarintField(2, size), pbf.writeBytesField(3, deflateSync(content))]);
      const header = message((pbf) => [pbf.writeStringField(1, type), pbf.writeVarintField(3, blob.length)]);
      return Buffer.concat([Buffer.of(0, 0, 0, header.length), header, blob]);
    };
    const dense = message((pbf) => [
      pbf.writePackedSVarint(1, [2 ** 33, 1]),
      pbf.writePackedSVarint(8, [0, 10_000]),
      pbf.writePackedSVarint(9, [-5, 0]),
    ]);
    const road = message((pbf) => [
      pbf.writePackedVarint(2, [1]),
      pbf.writePackedVarint(3, [2]),
      pbf.writePackedSVarint(8, [2 ** 33, 1]),
    ]);
    const data = message((pbf) => {
      pbf.writeBytesField(
        1,
        message((table) => ['', 'highway', 'primary'].forEach((text) => table.writeStringField(1, text))),
      );
      pbf.writeBytesField(
        2,
        message((group) => [group.writeBytesField(2, dense), group.writeBytesField(3, road)]),
      );
    });
    const load = (...blocks) => read.graph(file('a.pbf', Buffer.concat([block('OSMHeader', Buffer.of()), ...blocks])));
    expect(rounded(await load(block('OSMData', data)))).toEqual(['8589934592-8589934593 111']);
    await expect(load(...Array(20).fill(block('OSMData', data, 2 ** 25)))).rejects.toMatchObject(
      refusal('limit of 512 MB'),
    );
    await expect(load(block('OSMData', data, 5))).rejects.toMatchObject(refusal('broken'));
    await expect(load(block('OSMData', data).subarray(0, 30))).rejects.toMatchObject(refusal('cut short'));
  });

  it('snaps positions, and notices swapped ones', async () => {
    const town = await read.graph(datasets.path('town.osm'));
    const [node] = town.nodes();
    const { x, y } = town.getNodeAttributes(node);
    expect([network.nearestNode(town, [x + 1e-5, y]), network.nearestNode(town, { lat: y, lon: x })]).toEqual([
      node,
      node,
    ]);
    expect(() => network.nearestNode(town, [y, x])).toThrow('longitude first');
  });
});

describe('a workbook', () => {
  it('needs a sheet if it has several', async () => {
    const path = fixture('site.xlsx');
    await expect(read.graph(path)).rejects.toMatchObject(refusal("sheet: 'Roads'"));
    await expect(read.graph(path, { sheet: 'Roads', nodes: path })).rejects.toMatchObject(refusal('nodesSheet'));
    const graph = await read.graph(path, { sheet: 'Roads', nodes: path, nodesSheet: 'Places' });
    expect([edgesOf(graph), graph.getNodeAttributes('a')]).toEqual([['a-b 1.234', 'b-007 2'], { opens: 510 }]);
    expect(await read.matrix(path, { sheet: 'Matrix', blank: 0 })).toEqual([
      [0, 5],
      [6, 0],
    ]);
  });

  it('is refused past its limits', async () => {
    const load = (xml) =>
      read.table(
        file('a.xlsx', zipSync({ 'xl/workbook.xml': strToU8(''), 'xl/worksheets/sheet1.xml': xml }, { level: 1 })),
      );
    await expect(load(strToU8('<c r="XFD99999"/>'))).rejects.toMatchObject(refusal('more cells'));
    await expect(load(new Uint8Array(101 * 2 ** 20))).rejects.toMatchObject(refusal('limit of 100 MB'));
  });
});

it.each([
  ['a.gr', 'c roads\np sp 3 2\na 1 2 7\na 2 3 8\n', ['1>2 7', '2>3 8']],
  ['a.txt', "(0, 1) (0, 2) {'weight': np.float64(2.5), 'name': \"it's\", 'on': True}\n", ['(0, 1)-(0, 2) 2.5']],
  ['a.txt', '# edges from a to b\na b 1\n', ['a-b 1']],
  ['a.csv', '0,1,0,0\n0,0,2,0\n0,0,0,3\n4,0,inf,0', ['0>1 1', '1>2 2', '2>3 3', '3>0 4']],
  [
    'a.gexf',
    '<gexf><graph><node id="a"/><node id="b"/><edge source="a" target="b"/><edge source="b" target="a" type="directed" weight="2"/></graph></gexf>',
    ['a-b 1', 'b>a 2'],
  ],
  [
    'a.json',
    JSON.stringify({
      nodes: [0, 1, 2],
      edges: [
        [0, 1],
        [1, 0],
        [1, 2],
      ].map(([from, to]) => ({ from, to, weight: 2 })),
      phi: { 0: 3 },
    }),
    ['0-1 2', '1>2 2'],
  ],
])('%s with %j is read', async (name, content, edges) => {
  expect(edgesOf(await read.graph(file(name, content)))).toEqual(edges);
});

it.each([
  ['33D32945 STP File, STP Format Version 1.0', 'SteinLib'],
  ['*Vertices 2\n*Arcs\n1 2 1', 'Pajek'],
  ['?SNDlib native format; type: network', 'SNDlib'],
  ['NAME : a\nTYPE : CVRP\nNODE_COORD_SECTION', 'CVRPLIB'],
  ['p sp 3 2\na 1 2 7', 'promises 2 edges'],
])('%j is refused', async (content, message) => {
  await expect(read.graph(file('a.txt', content))).rejects.toMatchObject(refusal(message));
});

describe('a route', () => {
  const nodes = { a: { x: 0, y: 0 }, 'b<': { x: 3, y: 1 } };
  const bent = () =>
    network.fromEdges([{ source: 'a', target: 'b<', weight: 4, geometry: 'LINESTRING (0 0, 0 1, 3 1)' }], { nodes });
  const tracks = [
    {
      waypoints: [
        { time: 0, at: 'a' },
        { time: 2, at: 'a' },
        { time: 6, at: 'b<' },
      ],
    },
    { waypoints: [{ time: 0, at: 'b<' }] },
  ];
  const written = async (name, graph, walk, readBack = name) => {
    const folder = temporaryFolder();
    await write.route(join(folder, name), graph, walk);
    return readFileSync(join(folder, readBack), 'utf8');
  };

  it('has a Nav2 pose at each bend, with w first', async () => {
    expect(Object.values(parse(await written('a.yaml', bent(), ['a', 'b<'])).waypoints)).toEqual([
      { pose: [0, 0, 0], orientation: [0.707106781, 0, 0, 0.707106781] },
      { pose: [0, 1, 0], orientation: [1, 0, 0, 0] },
      { pose: [3, 1, 0], orientation: [1, 0, 0, 0] },
    ]);
  });

  it("has a team's times", async () => {
    expect(await written('a.csv', bent(), tracks)).toBe(
      'robot,time,step,node,travelled,x,y\n0,0,0,a,0,0,0\n0,2,1,a,0,0,0\n0,6,2,b<,4,3,1\n1,0,0,b<,0,3,1\n',
    );
    expect(JSON.parse(await written('a.geojson', bent(), tracks)).features[0].properties.times).toEqual([0, 2, 3, 6]);
    expect(parse(await written('a.yaml', bent(), tracks, 'a-1.yaml')).waypoints.waypoint0.pose).toEqual([3, 1, 0]);
  });

  it('is GPX only in degrees', async () => {
    await expect(written('a.gpx', bent(), ['a'])).rejects.toMatchObject(refusal('longitude and latitude'));
    const gpx = await written('a.gpx', bent().setAttribute('coordinates', 'geographic'), tracks);
    expect(gpx).toContain('<trkpt lat="1" lon="3"><time>1970-01-01T00:00:06.000Z</time><name>b&lt;</name></trkpt>');
  });

  it('is drawn along its bends', () => {
    const [edges, route] = plot.network(bent(), { route: ['b<', 'a'] }).data;
    expect([edges.x, edges.y, route.x, route.y]).toEqual([
      [0, 0, 3, null],
      [0, 1, 1, null],
      [3, 0, 0],
      [1, 1, 0],
    ]);
  });
});

it('a summary is shown as text, and leaves the graph as it prints', async () => {
  const graph = await read.graph(file('e.csv', 'from,to,<i>\na,b,1'), { weight: '<i>' });
  const shown = graph[Symbol.for('Jupyter.display')]();
  expect(shown['text/html']).toMatch(/<img.*2 nodes and 1 edge, all two-way.*&lt;i&gt;/);
  expect(inspect(graph)).toBe(inspect(createGraph().import(graph.export())));
});
