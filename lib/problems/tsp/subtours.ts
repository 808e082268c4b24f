// Sets of disjoint cycles through all places, given by each place's successor.

export function cyclesOf(next: readonly number[]): number[][] {
  const unseen = new Set(next.keys());
  const cycles: number[][] = [];
  for (const first of unseen) {
    const cycle: number[] = [];
    for (let place = first; unseen.delete(place); place = next[place]) cycle.push(place);
    cycles.push(cycle);
  }
  return cycles;
}

/** Joins the cycles into a tour, each time by the cheapest exchange of two successors (Karp's patching). */
export function patch(successors: readonly number[], costs: Float64Array): number[] {
  const next = [...successors];
  const cost = (from: number, to: number): number => costs[from * next.length + to];
  for (;;) {
    const [smallest, ...others] = cyclesOf(next).sort((a, b) => a.length - b.length);
    if (others.length === 0) return smallest;
    let best = { a: 0, b: 0, extra: Infinity };
    for (const b of others.flat()) {
      for (const a of smallest) {
        const extra = cost(a, next[b]) + cost(b, next[a]) - cost(a, next[a]) - cost(b, next[b]);
        if (extra < best.extra) best = { a, b, extra };
      }
    }
    [next[best.a], next[best.b]] = [next[best.b], next[best.a]];
  }
}
