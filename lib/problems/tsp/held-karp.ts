import { penalised } from './clusters.js';
import type { Instance } from './instance.js';

/** Up to here, dynamic programming is quicker than a linear program. */
export const HELD_KARP_MAX_PLACES = 12;

/** A shortest tour by dynamic programming over subsets, in O(2ⁿ n²). */
export function heldKarp(instance: Instance): number[] {
  const { size, distances } = instance;
  // Crossings are compared before lengths, and apart from them, so that no digit of a length is lost.
  const crossings = penalised({ ...instance, distances: new Float64Array(distances.length) }, 1);
  const others = size - 1;
  const all = 2 ** others - 1;
  // At set · size + last: the best path from the set's places (bit k is place k + 1) to `last`, having started at 0.
  const length = new Float64Array((all + 1) * size);
  const crossed = new Float64Array(length.length);
  const previous = new Uint8Array(length.length);
  for (let set = 0; set <= all; set++) {
    for (let last = set === all ? 0 : 1; last < size; last++) {
      if (last > 0 && set & (1 << (last - 1))) continue;
      const state = set * size + last;
      length[state] = set === 0 ? distances[last] : Infinity;
      crossed[state] = set === 0 ? crossings[last] : Infinity;
      for (let rest = set; rest !== 0; rest &= rest - 1) {
        const bit = rest & -rest;
        const before = 32 - Math.clz32(bit);
        const from = (set ^ bit) * size + before;
        const count = crossed[from] + crossings[before * size + last];
        const total = length[from] + distances[before * size + last];
        if (count > crossed[state] || (count === crossed[state] && total >= length[state])) continue;
        crossed[state] = count;
        length[state] = total;
        previous[state] = before;
      }
    }
  }
  const backwards: number[] = [];
  for (let set = all, last = 0; set !== 0; set ^= 1 << (last - 1)) {
    last = previous[set * size + last];
    backwards.push(last);
  }
  return [0, ...backwards.reverse()];
}
