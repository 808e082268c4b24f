// What we read and write, against the Python tools that people use for the same files.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { datasets, network, read, teams, write } from '../../lib/index.js';
import { temporaryFolder } from '../folders.js';
import { edgesOf } from '../lib/io/files.js';
import { pythonWith } from '../python.js';

let interpreter;
beforeAll(async () => {
  interpreter = await pythonWith('osmnx', 'networkx', 'gpxpy', 'osmium', 'openpyxl');
});

/** Runs a script with the paths as `a`, and gives its variable `out`. */
function python(script, ...paths) {
  const program = `import json, sys\na, out = sys.argv[1:], None\n${script}\nprint(json.dumps(out))`;
  return JSON.parse(execFileSync(interpreter, ['-c', program, ...paths], { encoding: 'utf8' }));
}

const scratch = (name) => join(temporaryFolder(), name);
const data = process.env.PATROLAB_DATA ?? resolve('../shared/data');
const extracts = [datasets.path('town.osm'), join(data, 'osm/West-Oakland.osm'), join(data, 'osm/sample.pbf')].filter(
  existsSync,
);
const CONVERT = 'import osmium\nwith osmium.SimpleWriter(a[1]) as w:\n  for o in osmium.FileProcessor(a[0]): w.add(o)';

it.each(extracts)('%s has the driving distances that OSMnx finds', async (path) => {
  const graph = await read.graph(path, { keep: 'all' });
  const xml = scratch('copy.osm');
  python(CONVERT, path, xml);
  // From a file OSMnx takes every way, so its filter for driving is applied here.
  const theirs = python(
    `import osmnx as ox, networkx as nx, re
ox.settings.useful_tags_way += ['motor_vehicle', 'motorcar']
G = ox.graph_from_xml(a[0], simplify=False, retain_all=True)
rules = re.findall(r'\\["(\\w+)"!~"([^"]+)"\\]', ox._overpass._get_network_filter('drive'))
G.remove_edges_from([(u, v, k) for u, v, k, d in G.edges(keys=True, data=True)
  if 'highway' not in d or any(re.search(no, str(d.get(tag, ''))) for tag, no in rules)])
nodes = json.loads(a[1])
rows = [nx.single_source_dijkstra_path_length(G, int(u), weight='length') for u in nodes]
out = [[row.get(int(v), -1) for v in nodes] for row in rows]`,
    xml,
    JSON.stringify(graph.nodes()),
  );
  expect(graph.order).toBeGreaterThan(20);
  network
    .distances(graph)
    .forEach((row, i) => row.forEach((ours, j) => expect(ours === Infinity ? -1 : ours).toBeCloseTo(theirs[i][j], 2)));
});

it.each(extracts)('%s is the same as XML and as PBF', async (path) => {
  const [xml, pbf] = [scratch('copy.osm'), scratch('copy.osm.pbf')];
  for (const copy of [xml, pbf]) python(CONVERT, path, copy);
  expect((await read.graph(pbf, { travel: 'walk' })).export()).toEqual(
    (await read.graph(xml, { travel: 'walk' })).export(),
  );
});

it('NetworkX loads what we write', async () => {
  const mixed = await read.graph(datasets.path('town.osm'));
  const parallel = network.fromEdges([
    ['a', 'b', 2],
    ['a', 'b', 1],
    ['b', 'c', 4],
  ]);
  for (const graph of [mixed, parallel]) {
    const [graphml, json] = [scratch('a.graphml'), scratch('a.json')];
    await write.graph(graphml, graph, { directed: graph.type === 'mixed' });
    await write.graph(json, graph, { format: 'node-link' });
    const loaded = python(
      `import networkx as nx
graphs = [nx.read_graphml(a[0]), nx.node_link_graph(json.load(open(a[1])))]
out = [[[nx.shortest_path_length(G, u, v, 'weight') for v in G] for u in G] for G in graphs]`,
      graphml,
      json,
    );
    const ours = network.distances(graph).map((row) => row.map((value) => expect.closeTo(value, 6)));
    expect(loaded).toEqual([ours, ours]);
  }
});

it('we read what NetworkX and openpyxl write', async () => {
  const paths = ['a.edgelist', 'a.gexf', 'a.xlsx'].map(scratch);
  python(
    `import networkx as nx, openpyxl, datetime
G = nx.Graph()
G.add_edge('a', 'b', weight=1.234, name="it's (so)", open=True)
G.add_edge('b', 'c', weight=2.0)
nx.write_edgelist(G, a[0])
nx.write_gexf(G, a[1])
book = openpyxl.Workbook()
for row in [['Roads'], [], ['from', 'to', 'length', 'opens'], ['a', 'b', 1.234, datetime.time(8, 30)], ['b', 'c', 2, datetime.timedelta(hours=25)]]:
  book.active.append(row)
book.save(a[2])`,
    ...paths,
  );
  for (const path of paths) expect(edgesOf(await read.graph(path))).toEqual(['a-b 1.234', 'b-c 2']);
  expect(await read.table(paths[2], { columns: { opens: 'time' } })).toEqual([{ opens: 510 }, { opens: 1500 }]);
});

it("gpxpy finds each robot's track, with its length and duration", async () => {
  const graph = await read.graph(datasets.path('town.osm'));
  const { tracks } = await teams.patrol({ graph, robots: 2 });
  const path = scratch('team.gpx');
  await write.route(path, graph, tracks);
  const found = python(
    'import gpxpy\nout = [[t.length_2d(), t.get_duration()] for t in gpxpy.parse(open(a[0])).tracks]',
    path,
  );
  expect(found).toHaveLength(2);
  tracks.forEach(({ waypoints }, robot) => {
    const walk = waypoints.map(({ at }) => at).filter((at, i, all) => at !== all[i - 1]);
    // gpxpy takes the equator's radius, which is 0.11% more than the mean.
    expect(found[robot][0] / network.walkLength(graph, walk)).toBeCloseTo(1.0011, 3);
    expect(found[robot][1]).toBeCloseTo(waypoints.at(-1).time - waypoints[0].time, 1);
  });
});
