// What stays the same from run to run on one map.
import { InputError } from '../../../core/errors.js';
import type { Graph } from '../../../core/graphology.js';
import { maximum, minimum } from '../../../core/numbers.js';
import { median } from '../../../experiment/stats.js';
import { type CompactGraph, nodeIndex } from '../../../graph/compact.js';
import { closedByZones } from '../../../graph/components.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { flatAt } from '../../../graph/geometry.js';
import { reversed } from '../../../graph/one-way.js';
import { type Instance, instanceOf, nonEmptyGraph, prioritiesOf } from '../roadmap/instance.js';
import type { ByNode } from '../types.js';

export interface Terrain extends Instance {
  /** 0 at the zones that are no viewpoints, and at the nodes from which no way leads back to the viewpoints. */
  mayEnter: Uint8Array;
  /** Priorities as shares of the highest. A node that is only passed has the lowest, so that local rules lead across it. */
  urgency: Float64Array;
  /** By node, if all have one. Degrees are turned into metres. */
  positions?: [number, number][];
  /** Whether it is a map of patrolling_sim with weights in metres, to which the original constants apply as they are. */
  isOriginal: boolean;
  /** The time that stands for a second of patrolling_sim, and for a drive of one of its pixels. */
  second: number;
  pixel: number;
}

/** An edge of patrolling_sim's grid. On other maps the median edge is taken for one of these. */
const TYPICAL_EDGE = { seconds: 5.7, pixels: 76 };

function positionsOf(graph: Graph): [number, number][] | undefined {
  const points = graph.mapNodes((_, { x, y }) => [x, y] as [number, number]);
  if (!points.every((point) => point.every(Number.isFinite))) return undefined;
  if (graph.getAttribute('coordinates') !== 'geographic') return points;
  return points.map(flatAt(points[0][1]));
}

function unitsOf(graph: Graph, { weight }: CompactGraph): Pick<Terrain, 'isOriginal' | 'second' | 'pixel'> {
  const resolution: unknown = graph.getAttribute('resolution');
  const isInMetres = graph.everyEdge((_, edge) => edge.weight === edge.length && 'cost' in edge);
  if (typeof resolution === 'number' && resolution > 0 && isInMetres)
    return { isOriginal: true, second: 1, pixel: resolution };
  const positive = weight.filter((time) => time > 0);
  const edge = positive.length > 0 ? median(positive) : 1;
  return { isOriginal: false, second: edge / TYPICAL_EDGE.seconds, pixel: edge / TYPICAL_EDGE.pixels };
}

export function terrainOf(source: Graph, priorities: ByNode | undefined, caller: string): Terrain {
  const graph = nonEmptyGraph(source);
  const instance = instanceOf(graph, prioritiesOf(graph, priorities), caller);
  const { priority, viewpoints } = instance;
  const blocked = closedByZones(graph, viewpoints);
  const { distance } = new Dijkstra(reversed({ ...graph, zone: undefined })).run(viewpoints[0], { blocked });
  const [lowest, highest] = [minimum(viewpoints.map((node) => priority[node])), maximum(priority)];
  return {
    ...instance,
    ...unitsOf(source, graph),
    mayEnter: Uint8Array.from(distance, (away) => Number(away < Infinity)),
    urgency: priority.map((each) => (each || lowest) / highest),
    positions: positionsOf(source),
  };
}

/** The node that a user named as a robot's start. It may be a zone, which the robot then leaves for good. */
export function startAt({ graph, mayEnter, viewpoints }: Terrain, name: string, key: unknown): number {
  const node = nodeIndex(graph, name, key);
  const heads = graph.arcHead.subarray(graph.firstArc[node], graph.firstArc[node + 1]);
  if (mayEnter[node] || heads.some((head) => mayEnter[head])) return node;
  const how = graph.zone ? ' without crossing a zone' : '';
  throw new InputError(
    `${name} is '${graph.keys[node]}', from which the viewpoints, such as '${graph.keys[viewpoints[0]]}', cannot be reached${how}.`,
  );
}
