// Separation of subtour and comb inequalities. x(S) is the total of x over the edges within S.
import type { Random } from '../../../experiment/random.js';
import { gomoryHuCuts } from '../../../graph/min-cut.js';
import type { Edge } from '../heuristic/greedy.js';
import { type Cut, EPSILON, Support } from './support.js';
import { Tightener } from './tighten.js';

/** Weaker cuts add a row and hardly move the bound. */
const MIN_VIOLATION = 1e-3;
/** More in a round, or more tries to find them, make for fewer rounds, each with a slower program. */
const MAX_COMBS = 40;
const RANDOM_SHRINKINGS = 4;
/** While there are more subtour cuts than this, combs are not worth their time. */
const MANY_SUBTOURS = 5;
/** More find more, but each is tightened in every round. */
const REMEMBERED_COMBS = 500;

const whole = (value: number): number => value;
const fractionalPart = (value: number): number => Math.max(0, Math.min(value, 1 - value));

export function subtourCut(places: number[]): Cut {
  return { sets: [places], deficit: 1 };
}

/** Exact. Shrinking an edge with x = 1 loses no violation (Padberg and Rinaldi), and leaves few nodes for the flows. */
function subtourCuts(support: Support): Cut[] {
  const components = support.components(whole);
  if (components.length > 1) return components.slice(Number(components.length === 2)).map(subtourCut);
  const cuts: Cut[] = [];
  let count = support.members.length;
  for (const node of support.nodes) {
    while (count > 2) {
      const [other, value] = [...support.links[node]].find(([, x]) => x >= 1 - EPSILON) ?? [-1, 0];
      if (other < 0) break;
      if (value > 1 + MIN_VIOLATION) {
        cuts.push(subtourCut(support.placesOf([node, other])));
        break;
      }
      support.merge(node, other);
      count--;
    }
  }
  const { nodes } = support;
  for (const { side } of gomoryHuCuts(support.subgraph(nodes, whole), 2 - MIN_VIOLATION)) {
    cuts.push(subtourCut(support.placesOf(side.map((k) => nodes[k]))));
  }
  return cuts;
}

/** The most violated blossom with this handle, if there is one. Among shrunk nodes it is a comb. */
function blossomAt(support: Support, nodes: readonly number[]): { cut: Cut; violation: number } | undefined {
  const handle = new Set(nodes);
  for (let repairs = 0; repairs < 4; repairs++) {
    const leaving: { ends: number[]; value: number }[] = [];
    let violation = 1;
    for (const node of handle) {
      for (const [other, value] of support.links[node]) {
        if (handle.has(other)) continue;
        leaving.push({ ends: [node, other], value });
        violation -= fractionalPart(value);
      }
    }
    const teeth = new Set(leaving.filter(({ value }) => value > 0.5));
    if (teeth.size % 2 === 0 && leaving.length > 0) {
      const closest = leaving.reduce((a, b) => (Math.abs(b.value - 0.5) < Math.abs(a.value - 0.5) ? b : a));
      violation -= Math.abs(1 - 2 * closest.value);
      if (!teeth.delete(closest)) teeth.add(closest);
    }
    if (violation < MIN_VIOLATION || teeth.size < 3) return undefined;
    // Teeth must be disjoint. Moving a shared node across the handle's edge drops two of them and loses nothing.
    const shared = [...teeth].flatMap(({ ends }) => ends).find((node, k, all) => all.indexOf(node) < k);
    if (shared === undefined) {
      const sets = [handle, ...[...teeth].map(({ ends }) => ends)].map((set) => support.placesOf(set));
      return { cut: { sets, deficit: (3 * teeth.size + 1) / 2 }, violation };
    }
    if (!handle.delete(shared)) handle.add(shared);
  }
  return undefined;
}

/** Handles come from cut trees with capacities min(x, 1 − x), as in Letchford, Reinelt and Theis. */
function blossomCuts(support: Support): Cut[] {
  const handles = support
    .components(fractionalPart)
    .filter((nodes) => nodes.length >= 3)
    .flatMap((nodes) => {
      const cuts = nodes.length < 6 ? [] : gomoryHuCuts(support.subgraph(nodes, fractionalPart), 1 - MIN_VIOLATION);
      const splits = cuts.flatMap(({ side }) => {
        const inside = new Set(side);
        return [nodes.filter((_, k) => inside.has(k)), nodes.filter((_, k) => !inside.has(k))];
      });
      return [nodes, ...splits.filter((side) => side.length >= 3)];
    });
  return handles
    .flatMap((handle) => blossomAt(support, handle) ?? [])
    .sort((a, b) => b.violation - a.violation)
    .slice(0, MAX_COMBS)
    .map(({ cut }) => cut);
}

/** Shrinks edges with x = 1 where that makes another such edge, a likely tooth, and others with some `chance`. */
function shrinkTeeth(support: Support, random: Random, chance: number): Support {
  const { links } = support;
  const makesTooth = (a: number, b: number): boolean =>
    [...links[a]].some(([third, value]) => third !== b && value + (links[b].get(third) ?? 0) >= 1 - EPSILON);
  const pending = random.shuffle(support.nodes);
  for (const node of pending) {
    for (const [other, value] of links[node]) {
      if (value < 1 - EPSILON || !(makesTooth(node, other) || random.uniform() < chance)) continue;
      support.merge(node, other);
      pending.push(node);
      break;
    }
  }
  return support;
}

/** Finds cuts, and remembers the combs among them. */
export class Separator {
  private readonly combs = new Map<string, Cut>();

  constructor(
    private readonly size: number,
    private readonly random: Random,
  ) {}

  /** Cuts that the values violate. There is none for whole values only if they are a tour. */
  find(edges: readonly Edge[], values: Float64Array): Cut[] {
    const support = (): Support => new Support(this.size, edges, values);
    const subtours = subtourCuts(support());
    if (subtours.length > MANY_SUBTOURS || values.every((value) => fractionalPart(value) <= EPSILON)) return subtours;
    const tightener = new Tightener(support());
    const found = new Map<string, { cut: Cut; violation: number }>();
    const offer = (combs: Iterable<Cut>): void => {
      for (const comb of combs) {
        const tight = tightener.tighten(comb);
        // Combs with the same teeth and violation mostly differ only in where the handle cuts a path.
        if (tight && tight.violation > MIN_VIOLATION)
          found.set(
            `${tight.violation.toFixed(6)} ${tight.cut.sets.length} ${tight.cut.sets.slice(1).flat().sort().join()}`,
            tight,
          );
      }
    };
    offer(this.combs.values());
    offer(blossomCuts(support()));
    for (let tries = 0; tries < RANDOM_SHRINKINGS && found.size < MAX_COMBS / 2; tries++) {
      offer(blossomCuts(shrinkTeeth(support(), this.random, 0.1 * tries)));
    }
    const best = [...found.values()]
      .sort((a, b) => b.violation - a.violation)
      .slice(0, MAX_COMBS)
      .map(({ cut }) => cut);
    for (const cut of best) this.combs.set(cut.sets.join(' '), cut);
    for (const key of this.combs.keys()) if (this.combs.size > REMEMBERED_COMBS) this.combs.delete(key);
    return [...subtours, ...best];
  }
}
