// Cyclic Algorithm for Generic Graphs: all robots repeat one closed walk from where they start, and nothing spaces them.
// The walk is a Hamiltonian cycle or path if chance finds one, and otherwise a long cycle or path with detours over all other
// edges. The original's depends on C's random numbers and evens out its detours, so ours is of the same kind but not the same.
import { createRandom, type Random } from '../../../experiment/random.js';
import type { Roads } from '../simulation/roads.js';
import { circuit } from './circuit.js';
import type { Tactic } from './tactic.js';

/** More tries find a longer backbone on a large map, at a cost in proportion. */
const MOST_TRIES = 500;
/** The same walk in every run, as in the original. */
const SEED = 1000;

function selfAvoidingWalk({ neighbours }: Roads, start: number, random: Random): number[] {
  const seen = new Set([start]);
  for (let at = start; ;) {
    const fresh = neighbours[at].filter((node) => !seen.has(node));
    if (fresh.length === 0) return [...seen];
    seen.add((at = random.pick(fresh)));
  }
}

/** The longest cycle that a path's last node closes. */
function cycleIn({ neighbours }: Roads, path: number[]): number[] {
  const first = path.findIndex((node) => neighbours[path.at(-1)!].includes(node));
  return first >= 0 && path.length - first > 2 ? path.slice(first) : [];
}

/** Goes out and back over each edge that the backbone leaves out, depth first. */
function withDetours({ neighbours }: Roads, backbone: number[], isCycle: boolean): number[] {
  const edgeOf = (a: number, b: number): number => Math.min(a, b) * neighbours.length + Math.max(a, b);
  const used = new Set(backbone.slice(1).map((node, i) => edgeOf(backbone[i], node)));
  if (isCycle) used.add(edgeOf(backbone[0], backbone.at(-1)!));
  const walk: number[] = [];
  for (const root of backbone) {
    for (const trail = [root]; trail.length > 0;) {
      const at = trail.at(-1)!;
      walk.push(at);
      const next = neighbours[at].find((node) => !used.has(edgeOf(at, node)));
      if (next === undefined) trail.pop();
      else used.add(edgeOf(at, trail[trail.push(next) - 1]));
    }
  }
  return walk;
}

export function cyclicWalk(roads: Roads): number[] {
  const random = createRandom(SEED);
  const { distance } = roads.from(roads.terrain.viewpoints[0]);
  const nodes = [...distance.keys()].filter((node) => distance[node] < Infinity);
  const starts = random.shuffle(nodes).slice(0, MOST_TRIES);
  const paths = starts.map((start) => selfAvoidingWalk(roads, start, random));
  const longest = (walks: number[][]): number[] => walks.reduce((a, b) => (b.length > a.length ? b : a));
  const [path, cycle] = [longest(paths), longest(paths.map((each) => cycleIn(roads, each)))];
  const outAndBack = (walk: number[]): number[] => [...walk, ...walk.slice(1, -1).reverse()];
  if (cycle.length === nodes.length) return cycle;
  if (path.length === nodes.length) return outAndBack(path);
  if (cycle.length >= nodes.length / 2) return withDetours(roads, cycle, true);
  return outAndBack(withDetours(roads, path, false));
}

export const cgg: Tactic = ({ roads }) => {
  const walk = cyclicWalk(roads);
  return { agent: (rover) => circuit(rover, walk) };
};
