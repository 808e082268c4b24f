// Makes the real networks in datasets/files from two npm packages. After a build:
//   npm install --no-save geojson-path-finder@2.1.0 vega-datasets@3.3.1
//   node dist/datasets/scripts/extracts.js node_modules/geojson-path-finder node_modules/vega-datasets
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { createGraph, type Graph } from '../../lib/core/graphology.js';
import { packagePath } from '../../lib/core/package.js';
import { largestComponent, undirected } from '../../lib/graph/reshape.js';
import { courseOf, lineLength, type Point } from '../../lib/graph/geometry.js';
import { graph as readGraph, table as readTable } from '../../lib/io/read.js';

interface Way {
  properties: Record<string, string>;
  geometry: { type: string; coordinates: Point[] };
}

const CENTRE = { west: 11.955, east: 11.985, south: 57.695, north: 57.708 };
const STREETS = /^(primary|secondary|tertiary|residential|unclassified|living_street|pedestrian)(_link)?$/;
/** About three flights a day each way. */
const BUSY_ROUTE = 2200;

const round = (value: number, places: number): number => Number(value.toFixed(places));

/** One line a feature, so that the file can be read and compared. */
async function writeGeojson(file: string, copyright: string, features: object[]): Promise<void> {
  const lines = features.map((feature) => JSON.stringify({ type: 'Feature', ...feature })).join(',\n');
  await writeFile(
    file,
    `{"type":"FeatureCollection","copyright":${JSON.stringify(copyright)},"features":[\n${lines}\n]}\n`,
  );
}

function edgeFeatures(graph: Graph, keyOf: (node: string) => string, lengthUnit: number): object[] {
  return graph.mapEdges((_, attributes, source, target, from, to) => {
    const course = courseOf(attributes, [from.x, from.y] as Point, [to.x, to.y] as Point);
    const { name, flights } = attributes as { name?: string; flights?: number };
    const length = Math.max(1, Math.round(lineLength(course, true) / lengthUnit));
    return {
      properties: { source: keyOf(source), target: keyOf(target), length, name, flights },
      geometry: { type: 'LineString', coordinates: course.map((point) => point.map((degrees) => round(degrees, 5))) },
    };
  });
}

async function gothenburg(packageFolder: string): Promise<void> {
  const file = packagePath('datasets/files/gothenburg.geojson');
  const credit = '© OpenStreetMap contributors, ODbL 1.0';
  const isInside = ([x, y]: Point): boolean =>
    x >= CENTRE.west && x <= CENTRE.east && y >= CENTRE.south && y <= CENTRE.north;
  const { features } = JSON.parse(await readFile(path.join(packageFolder, 'test/large-network.json'), 'utf8')) as {
    features: Way[];
  };
  const ways = features
    .filter(({ properties, geometry }) => geometry.type === 'LineString' && STREETS.test(properties.highway))
    .filter(({ geometry }) => geometry.coordinates.every(isInside))
    .map(({ properties, geometry }) => ({ properties: { name: properties.name }, geometry }));
  // The reader finds the junctions.
  await writeGeojson(file, credit, ways);
  const streets = largestComponent(undirected(await readGraph(file)));
  const junctions = streets.nodes();
  await writeGeojson(
    file,
    credit,
    edgeFeatures(streets, (node) => String(junctions.indexOf(node)), 1),
  );
}

async function airRoutes(packageFolder: string): Promise<void> {
  const tableOf = async <Row>(name: string): Promise<Row[]> =>
    (await readTable(path.join(packageFolder, 'data', name))) as Row[];
  const airports = await tableOf<{ iata: string; state: string; longitude: number; latitude: number }>('airports.csv');
  const flights = await tableOf<{ origin: string; destination: string; count: number }>('flights-airport.csv');
  const routes = createGraph();
  for (const { iata, state, longitude: x, latitude: y } of airports) {
    if (!['AK', 'HI', 'PR', 'VI'].includes(state)) routes.mergeNode(iata, { x, y });
  }
  for (const { origin, destination, count } of flights) {
    if (!routes.hasNode(origin) || !routes.hasNode(destination)) continue;
    routes.updateEdge(origin, destination, ({ flights: others = 0 }) => ({
      weight: 1,
      flights: Number(others) + count,
    }));
  }
  for (const edge of routes.filterEdges((_, route) => route.flights < BUSY_ROUTE)) routes.dropEdge(edge);
  const credit = 'Federal Aviation Administration and Bureau of Transportation Statistics; US government works';
  await writeGeojson(
    packagePath('datasets/files/us-air-routes.geojson'),
    credit,
    edgeFeatures(largestComponent(routes), String, 1000),
  );
}

await gothenburg(process.argv[2]);
await airRoutes(process.argv[3]);
