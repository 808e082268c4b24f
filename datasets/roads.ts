import { checkInteger, checkNumber, checkObject } from '../lib/core/check.js';
import type { Graph } from '../lib/core/graphology.js';
import { range } from '../lib/core/numbers.js';
import { createRandom, type Random, type SeedOptions } from '../lib/experiment/random.js';
import { assembleGraph } from '../lib/graph/assemble.js';
import { denseSpanningTree } from '../lib/graph/spanning-tree.js';

export interface RoadLikeOptions extends SeedOptions {
  /** At most 2,000. */
  nodes: number;
  /** The least angle between two roads at a node, in degrees. A smaller one gives more roads. Default: 60. */
  minAngle?: number;
}

export interface RoadLikeProblemOptions extends RoadLikeOptions {
  /** The probability that a node other than the depot is required. Default: 2/3. */
  share?: number;
}

type Place = { x: number; y: number };
type Pair = [number, number];

const RADIUS = 100;

const distance = (a: Place, b: Place): number => Math.hypot(a.x - b.x, a.y - b.y);
const turn = (a: Place, b: Place, c: Place): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const cross = (a: Place, b: Place, c: Place, d: Place): boolean =>
  turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
const angleAt = (a: Place, b: Place, c: Place): number =>
  Math.abs(Math.atan2(turn(a, b, c), (b.x - a.x) * (c.x - a.x) + (b.y - a.y) * (c.y - a.y)));

function roadsBetween(places: Place[], minAngle: number): Pair[] {
  const length = (a: number, b: number): number => distance(places[a], places[b]);
  const neighbours = places.map((): number[] => []);
  const roads: Pair[] = [];
  const build = (a: number, b: number): void => {
    roads.push([a, b]);
    neighbours[a].push(b);
    neighbours[b].push(a);
  };
  const hasRoom = (a: number, b: number): boolean =>
    neighbours[a].every((c) => c !== b && angleAt(places[a], places[b], places[c]) >= minAngle);

  // A minimum spanning tree keeps both rules, and makes the network connected.
  denseSpanningTree(places.length, length).parent.forEach((parent, node) => parent >= 0 && build(parent, node));
  const candidates = places
    .flatMap((_, a) => range(a).flatMap((b) => (hasRoom(a, b) && hasRoom(b, a) ? { a, b, length: length(a, b) } : [])))
    .sort((first, second) => first.length - second.length);
  for (const { a, b } of candidates) {
    if (!hasRoom(a, b) || !hasRoom(b, a)) continue;
    if (!roads.some(([c, d]) => cross(places[a], places[b], places[c], places[d]))) build(a, b);
  }
  return roads;
}

function drawGraph({ nodes, minAngle = 60 }: RoadLikeOptions, random: Random): Graph {
  checkNumber('minAngle', minAngle, { min: 0, max: 60 });
  const places = range(checkInteger('nodes', nodes, { min: 1, max: 2000 })).map(() => {
    const [radius, angle] = [RADIUS * Math.sqrt(random.uniform()), random.uniform(0, 2 * Math.PI)];
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
  return assembleGraph(
    places.map((place, node) => [String(node), place]),
    roadsBetween(places, (minAngle * Math.PI) / 180).map(([a, b]) => ({
      source: String(a),
      target: String(b),
      directed: false,
      attributes: { weight: Math.max(1, Math.round(distance(places[a], places[b]))) },
    })),
  );
}

/**
 * A connected planar graph that resembles a road network. Its nodes `'0'`, `'1'`, … are uniform in a disc of radius 100.
 * Roads are built shortest first, unless they would cross another or meet it at a sharp angle. Weights are rounded
 * lengths, at least 1.
 */
export function roadLikeGraph(options: RoadLikeOptions): Graph {
  return drawGraph(options, createRandom(checkObject('options', options).seed));
}

/** A problem for `steiner`: the `roadLikeGraph` of the same seed, the depot `'0'`, and random customers. */
export function roadLikeProblem(options: RoadLikeProblemOptions): { graph: Graph; required: string[] } {
  const { seed, share = 2 / 3 } = checkObject('options', options);
  checkNumber('share', share, { min: 0, max: 1 });
  const random = createRandom(seed);
  const graph = drawGraph(options, random);
  return { graph, required: graph.nodes().filter((_, node) => node === 0 || random.uniform() < share) };
}
