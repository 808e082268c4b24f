// Nagata and Kobayashi's edge assembly crossover, in its local form. The edges in which two tours differ fall into cycles
// that alternate between them. A child is the first tour with one such cycle swapped in; that may break it into
// subtours, which are joined again by the cheapest exchanges of two edges.
import type { Random } from '../../../experiment/random.js';

/** A tour as each node's two neighbours, at 2 · node and 2 · node + 1. */
export type Links = Int32Array;

export interface Child {
  gain: number;
  /** In turn, the two ends of an edge and 1 if it is added, or −1 if it is removed. */
  edits: number[];
}

export function linksOf(order: ArrayLike<number>): Links {
  const size = order.length;
  const links = new Int32Array(2 * size);
  for (let k = 0; k < size; k++) {
    links[2 * order[k]] = order[k > 0 ? k - 1 : size - 1];
    links[2 * order[k] + 1] = order[k + 1 < size ? k + 1 : 0];
  }
  return links;
}

export function orderOf(links: Links, order: Int32Array = new Int32Array(links.length / 2)): Int32Array {
  for (let k = 0, node = 0, previous = links[0]; k < order.length; k++) {
    order[k] = node;
    const next = links[2 * node] === previous ? links[2 * node + 1] : links[2 * node];
    previous = node;
    node = next;
  }
  return order;
}

const relink = (links: Links, node: number, from: number, to: number): void => {
  links[links[2 * node] === from ? 2 * node : 2 * node + 1] = to;
};

/** Applies a child's edits, or with `sign` −1 takes them back. An end is −1 between a removal and an addition. */
export function edit(links: Links, edits: number[], sign: 1 | -1): void {
  for (let i = 0; i < edits.length; i += 3) {
    const k = sign > 0 ? i : edits.length - 3 - i;
    const a = edits[k];
    const b = edits[k + 1];
    const isAdded = edits[k + 2] === sign;
    relink(links, a, isAdded ? -1 : b, isAdded ? b : -1);
    relink(links, b, isAdded ? -1 : a, isAdded ? a : -1);
  }
}

export class EdgeAssembly {
  private readonly order: Int32Array;
  private readonly position: Int32Array;
  /** The edges that only one parent has and no cycle has taken: two places for each node, and parent after parent. */
  private readonly unshared: Int32Array;
  /** Where on the walk each node stands, at an even and at an odd place; −1 if it does not. */
  private readonly onWalk: Int32Array;
  private readonly stamp: Int32Array;
  private readonly members: Int32Array;
  private clock = 0;

  constructor(
    private readonly size: number,
    private readonly costs: Float64Array,
    private readonly neighbours: readonly number[][],
    private readonly random: Random,
  ) {
    [this.order, this.position, this.stamp, this.members] = [0, 1, 2, 3].map(() => new Int32Array(size));
    this.unshared = new Int32Array(4 * size);
    this.onWalk = new Int32Array(2 * size).fill(-1);
  }

  /** Up to `most` children of `first`, which is left as it was. */
  children(first: Links, second: Links, most: number): Child[] {
    const cycles = this.alternatingCycles(first, second, most);
    if (cycles.length === 0) return [];
    orderOf(first, this.order);
    for (let k = 0; k < this.size; k++) this.position[this.order[k]] = k;
    return cycles.map((cycle) => this.childOf(first, cycle));
  }

  /** Each starts with an edge of the first parent. */
  private alternatingCycles(first: Links, second: Links, most: number): number[][] {
    const { size, unshared, onWalk, random } = this;
    const starts: number[] = [];
    for (let node = 0, at = 0; node < size; node++, at += 2) {
      const [a, b, c, d] = [first[at], first[at + 1], second[at], second[at + 1]];
      unshared[at] = a === c || a === d ? -1 : a;
      unshared[at + 1] = b === c || b === d ? -1 : b;
      unshared[2 * size + at] = c === a || c === b ? -1 : c;
      unshared[2 * size + at + 1] = d === a || d === b ? -1 : d;
      if (unshared[at] >= 0 || unshared[at + 1] >= 0) starts.push(node);
    }
    const cycles: number[][] = [];
    let coins = random.integer(1, 2 ** 30);
    while (starts.length > 0 && cycles.length < most) {
      coins = (Math.imul(coins, 1664525) + 1013904223) | 0;
      const pick = (coins >>> 8) % starts.length;
      const walk = [starts[pick]];
      onWalk[2 * walk[0]] = 0;
      while (cycles.length < most) {
        const [node, parent] = [walk[walk.length - 1], ((walk.length - 1) & 1) * 2 * size];
        coins = (Math.imul(coins, 1664525) + 1013904223) | 0;
        let slot = parent + 2 * node + ((coins >>> 20) & 1);
        if (unshared[slot] < 0) slot ^= 1;
        const next = unshared[slot];
        if (next < 0) break;
        unshared[slot] = -1;
        unshared[parent + 2 * next + (unshared[parent + 2 * next] === node ? 0 : 1)] = -1;
        const earlier = onWalk[2 * next + (walk.length & 1)];
        if (earlier < 0) {
          onWalk[2 * next + (walk.length & 1)] = walk.length;
          walk.push(next);
          continue;
        }
        const rest = walk.splice(earlier + 1);
        rest.forEach((each, i) => (onWalk[2 * each + ((earlier + 1 + i) & 1)] = -1));
        cycles.push(earlier & 1 ? [...rest, next] : [next, ...rest]);
      }
      walk.forEach((each, i) => (onWalk[2 * each + (i & 1)] = -1));
      starts[pick] = starts[starts.length - 1];
      starts.pop();
    }
    return cycles;
  }

  private childOf(links: Links, cycle: number[]): Child {
    const { size, costs } = this;
    const edits: number[] = [];
    for (let i = 0; i < cycle.length; i += 2) edits.push(cycle[i], cycle[i + 1], -1);
    for (let i = 1; i < cycle.length; i += 2) edits.push(cycle[i], cycle[(i + 1) % cycle.length], 1);
    edit(links, edits, 1);
    this.joinSubtours(links, cycle, edits);
    edit(links, edits, -1);
    let gain = 0;
    for (let i = 0; i < edits.length; i += 3) gain -= edits[i + 2] * costs[edits[i] * size + edits[i + 1]];
    return { gain, edits };
  }

  /** The removed edges cut the parent into stretches, so the subtours are found without walking along them. */
  private joinSubtours(links: Links, cycle: number[], edits: number[]): void {
    const { size, order, position } = this;
    const cuts = new Int32Array(cycle.length / 2);
    for (let i = 0; i < cycle.length; i += 2) {
      const [p, q] = [position[cycle[i]], position[cycle[i + 1]]];
      cuts[i / 2] = Math.abs(p - q) === 1 ? Math.max(p, q) : 0;
    }
    cuts.sort();
    const stretchOf = (node: number): number => {
      let [low, high] = [0, cuts.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (cuts[middle] <= position[node]) low = middle + 1;
        else high = middle;
      }
      return (low || cuts.length) - 1;
    };
    const leader = cuts.map((_, i) => i);
    const sizes = cuts.map((cut, i) => (cuts[(i + 1) % cuts.length] - cut + size) % size);
    const leaderOf = (node: number): number => {
      let stretch = stretchOf(node);
      while (leader[stretch] !== stretch) stretch = leader[stretch] = leader[leader[stretch]];
      return stretch;
    };
    let parts = cuts.length;
    const join = (a: number, b: number): void => {
      const [one, other] = [leaderOf(a), leaderOf(b)];
      if (one === other) return;
      leader[one] = other;
      sizes[other] += sizes[one];
      parts--;
    };
    for (let i = 1; i < cycle.length; i += 2) join(cycle[i], cycle[(i + 1) % cycle.length]);
    while (parts > 1) {
      let least = -1;
      for (let i = 0; i < cuts.length; i++) if (leader[i] === i && (least < 0 || sizes[i] < sizes[least])) least = i;
      const exchange = this.cheapestExchange(links, order[cuts[least]]);
      edit(links, exchange, 1);
      edits.push(...exchange);
      join(exchange[6], exchange[7]);
    }
  }

  /** The edits that join the subtour through `start` to another at least cost. */
  private cheapestExchange(links: Links, start: number): number[] {
    const { size, costs, stamp, members, neighbours } = this;
    const clock = ++this.clock;
    let count = 0;
    for (let node = start, previous = links[2 * start]; stamp[node] !== clock;) {
      stamp[node] = clock;
      members[count++] = node;
      const next = links[2 * node] === previous ? links[2 * node + 1] : links[2 * node];
      previous = node;
      node = next;
    }
    let least = Infinity;
    let [bestA, bestB, bestC, bestD] = [0, 0, 0, 0];
    for (
      let everyone: number[] | undefined;
      least === Infinity;
      everyone = [stamp.findIndex((each) => each !== clock)]
    ) {
      for (let k = 0; k < count; k++) {
        const a = members[k];
        const near = everyone ?? neighbours[a];
        for (let n = 0; n < near.length; n++) {
          const c = near[n];
          if (stamp[c] === clock) continue;
          const across = costs[a * size + c];
          for (let i = 0; i < 4; i++) {
            const b = links[2 * a + (i & 1)];
            const d = links[2 * c + (i >> 1)];
            const partial = across - costs[a * size + b] - costs[c * size + d];
            if (partial >= least || partial + costs[b * size + d] >= least) continue;
            least = partial + costs[b * size + d];
            [bestA, bestB, bestC, bestD] = [a, b, c, d];
          }
        }
      }
    }
    return [bestA, bestB, -1, bestC, bestD, -1, bestA, bestC, 1, bestB, bestD, 1];
  }
}
