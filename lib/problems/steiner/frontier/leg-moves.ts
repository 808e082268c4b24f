// Moves that keep to one-way streets and zones. A tour is a list of legs from each stop to the next. A move sends legs
// by the ways that are cheapest at some price of variance, or takes one stop to another place in the order.
import { range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { Dijkstra, tracePath } from '../../../graph/dijkstra.js';
import { dot } from '../covariance/algebra.js';
import { type Counts, countsOf, maxPasses } from '../instance.js';
import { tourOf } from '../tours.js';
import type { Archive, Entry } from './archive.js';
import type { RiskInstance } from './reduce.js';

/** What a share of the variance costs against the same share of the mean. More prices find more tours, more slowly. */
const PRICES = [0.1, 1, 10];
/** A stop is tried at so many of its cheapest other places. More find more tours, more slowly. */
const PLACES_TRIED = 3;

export class LegMoves {
  /** The required nodes must be the first. */
  constructor(
    private readonly instance: RiskInstance,
    private readonly limits: Limits,
  ) {}

  /** Offers the entry's neighbours to the archive. */
  explore(entry: Entry, archive: Archive): void {
    const { counts, mean, variance } = entry;
    const { graph, covariance, terminals } = this.instance;
    const { nodes, edges } = tourOf(this.instance, counts)!;
    const places = [...terminals.map((stop) => nodes.indexOf(stop)).sort((a, b) => a - b), edges.length];
    const stops = places.map((place) => nodes[place]);
    const legs = places.slice(1).map((place, k) => edges.slice(places[k], place));
    const pull = covariance.map((row) => dot(row, counts));
    const offer = archive.near(entry, pull);
    const risks = covariance.map((row, e) => Math.max(0, pull[e] + row[e]) / (variance || 1));
    for (const price of PRICES) {
      this.reroute(
        stops,
        legs,
        graph.weight.map((weight, e) => weight / (mean || 1) + price * risks[e]),
        offer,
      );
    }
  }

  private reroute(stops: number[], legs: number[][], weight: Float64Array, offer: (counts: Counts) => void): void {
    const { graph, terminals } = this.instance;
    const search = new Dijkstra(graph);
    const trees: { distance: Float64Array; parentEdge: Int32Array }[] = [];
    for (const stop of terminals) {
      if (this.limits.stopRequested) return;
      const { distance, parentEdge } = search.run(stop, { weight });
      trees.push({ distance: distance.slice(0, terminals.length), parentEdge: parentEdge.slice() });
    }
    const cost = (from: number, to: number): number => trees[stops[from]].distance[stops[to]];
    const way = (from: number, to: number): number[] | undefined =>
      cost(from, to) < Infinity ? tracePath(graph, trees[stops[from]].parentEdge, stops[to], 0).edges : undefined;
    const offerWith = (dropped: number[], added: (number[] | undefined)[]): void => {
      if (added.includes(undefined) || this.limits.stopRequested) return;
      const edges = [...legs.filter((_, k) => !dropped.includes(k)), ...(added as number[][])].flat();
      const counts = countsOf(graph, { edges });
      if (counts.every((count) => count <= maxPasses(this.instance))) offer(counts);
    };

    const all = range(legs.length);
    offerWith(
      all,
      all.map((k) => way(k, k + 1)),
    );
    for (const k of all) offerWith([k], [way(k, k + 1)]);
    for (const moved of all.slice(1)) {
      const extra = (k: number): number => cost(k, moved) + cost(moved, k + 1) - cost(k, k + 1);
      const others = all.filter((k) => k !== moved && k !== moved - 1 && Number.isFinite(extra(k)));
      for (const k of others.sort((a, b) => extra(a) - extra(b)).slice(0, PLACES_TRIED)) {
        offerWith([moved - 1, moved, k], [way(moved - 1, moved + 1), way(k, moved), way(moved, k + 1)]);
      }
    }
  }
}
