// Whether the robot can still make its next visit to every node in time. The k nodes that are due first must all be
// reached by the k-th deadline, which takes at least the shortest path through them: Held and Karp's table has those.
import type { Paths } from './paths.js';

/** The table has a row for each set of nodes. */
export const MAX_TABLED_NODES = 16;

export class Deadlines {
  /** By set and then by node: the least time in which a walk from the node passes all of the set. */
  private readonly through: Float64Array;
  private readonly order: Int32Array;

  constructor(paths: Paths) {
    const { size, time } = paths;
    const through = (this.through = new Float64Array(size << size).fill(Infinity, size));
    this.order = Int32Array.from({ length: size }, (_, node) => node);
    for (let set = 1; set < 1 << size; set++) {
      for (let left = set; left > 0; left &= left - 1) {
        const first = 31 - Math.clz32(left & -left);
        const rest = through[(set ^ (1 << first)) * size + first];
        for (let from = 0, cell = set * size; from < size; from++, cell++) {
          const total = time[first * size + from] + rest;
          if (total < through[cell]) through[cell] = total;
        }
      }
    }
  }

  /** False if no walk from `from` reaches each node within its `slack`. */
  mayBeMet(from: number, slack: Float64Array): boolean {
    const { order, through } = this;
    // An insertion sort, since the order changes little from one call to the next.
    for (let i = 1; i < order.length; i++) {
      const node = order[i];
      let place = i;
      for (; place > 0 && slack[order[place - 1]] > slack[node]; place--) order[place] = order[place - 1];
      order[place] = node;
    }
    for (let i = 0, set = 0; i < order.length; i++) {
      set |= 1 << order[i];
      if (through[set * order.length + from] > slack[order[i]]) return false;
    }
    return true;
  }
}
