// A proof that no patrol exists, from a few nodes. A walk that serves all nodes serves any of them, so if no walk by
// shortest paths serves a chosen few, there is no patrol. While there is such a walk, a node that it fails is added.
import { maximum, minimum, range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { compactFromEdges } from '../../../graph/compact.js';
import { type Instance, nameNodes, walkThrough } from '../instance.js';
import { measure } from '../measure.js';
import { farthestFrom, type Obstacle } from './obstacles.js';
import { Paths } from './paths.js';
import { provesHopeless } from './survival.js';

/** The search seldom ends on more nodes. */
const MAX_CORE = 16;

/** The problem of these nodes alone, each joined to each by the time of a shortest path. */
function restricted(paths: Paths, nodes: readonly number[]): Instance {
  const places = range(nodes.length);
  const pairs = places.flatMap((from) => places.filter((to) => to !== from).map((to) => [from, to]));
  const graph = compactFromEdges(nodes.length, {
    source: pairs.map(([from]) => from),
    target: pairs.map(([, to]) => to),
    weight: pairs.map(([from, to]) => paths.between(nodes[from], nodes[to])),
    oneWay: pairs.map(() => 1),
  });
  const latency = Float64Array.from(nodes, (node) => paths.instance.latency[node]);
  return { ...paths.instance, graph, latency, reward: new Float64Array(nodes.length) };
}

/** Each step may take `work`. Every walk on the way goes to `offer`, since it may be a patrol. Needs two nodes. */
export function hopelessCore(
  paths: Paths,
  work: number,
  limits: Limits,
  offer: (walk: number[]) => void,
): Obstacle | undefined {
  const { graph, latency } = paths.instance;
  const urgent = latency.indexOf(minimum(latency));
  const core = [urgent, farthestFrom(paths, [urgent])];
  while (core.length <= MAX_CORE) {
    let loop: number[] = [];
    const keep = (walk: number[]): boolean => (loop = walk).length > 0;
    if (provesHopeless(new Paths(restricted(paths, core), limits), work, limits, keep)) {
      const trouble = core.sort((a, b) => a - b);
      return { trouble, reason: `No walk meets the limits even at ${nameNodes(graph, trouble)} alone.` };
    }
    if (loop.length === 0) break;
    const nodes = paths.expand(loop.slice(1).map((place) => core[place]));
    const { late, missed } = measure(paths.instance, walkThrough(graph, nodes));
    if (missed.length === 0) offer(nodes);
    const failed = [...late, ...missed].filter((node) => !core.includes(node));
    if (failed.length === 0) break;
    const harms = failed.map((node) => minimum(core.map((member) => paths.roundTrip(node, member))) / latency[node]);
    core.push(failed[harms.indexOf(maximum(harms))]);
  }
  return undefined;
}
