// The most rewarding route of one car through a network of sections.
import { DEPOT, type Fleet, type Move } from '../instance.js';
import type { SectionNetwork } from '../network.js';

const STAYED = -2;

export class BestPaths {
  /** The moves into each node, as linked lists. */
  private readonly lastInto: Int32Array;
  private readonly previousInto: Int32Array;

  constructor(readonly network: SectionNetwork) {
    this.lastInto = new Int32Array(network.nodeCount).fill(-1);
    this.previousInto = network.head.map((head, move) => {
      const previous = this.lastInto[head];
      this.lastInto[head] = move;
      return previous;
    });
  }

  /**
   * The greatest reward of a car that has just served the section up to each node, and how it came to each. Moves start
   * from that reward, since two in a row are never quicker than one; so drives of no time make no cycles.
   */
  private forward({ entry }: Fleet): { served: Float64Array; cameFrom: Int32Array } {
    const { nodeCount, order, reward, tail, spot, time } = this.network;
    const served = new Float64Array(nodeCount + 1).fill(-Infinity);
    const cameFrom = new Int32Array(nodeCount).fill(STAYED);
    for (const node of order) {
      let ready = served[node];
      if (ready < 0 && time[node] === entry[spot[node]]) [ready, cameFrom[node]] = [0, DEPOT];
      for (let move = this.lastInto[node]; move >= 0; move = this.previousInto[move]) {
        if (served[tail[move]] <= ready) continue;
        ready = served[tail[move]];
        cameFrom[node] = tail[move];
      }
      served[node + 1] = ready + reward[node];
    }
    return { served, cameFrom };
  }

  /** The greatest reward that is left for a car that is about to serve the section from each node. */
  private backward({ exit }: Fleet): Float64Array {
    const { nodeCount, order, reward, tail, spot, time } = this.network;
    const afterServing = new Float64Array(nodeCount + 1).fill(-Infinity);
    const left = new Float64Array(nodeCount + 1).fill(-Infinity);
    for (const node of order.toReversed()) {
      const next = node + 1;
      const mayEnd = time[next] === exit[spot[node]] ? 0 : -Infinity;
      left[node] = reward[node] + Math.max(mayEnd, afterServing[next], left[next]);
      for (let move = this.lastInto[node]; move >= 0; move = this.previousInto[move]) {
        afterServing[tail[move]] = Math.max(afterServing[tail[move]], left[node]);
      }
    }
    return left;
  }

  /** The best route's reward, and the best routes that end at up to `count` different hot spots. */
  best(fleet: Fleet, count = 1): { reward: number; routes: Move[][] } {
    const { network } = this;
    const { served, cameFrom } = this.forward(fleet);
    const ends = fleet.exit.map((time, spot) => network.nodeAt(spot, time)).filter((node) => served[node] > 0);
    ends.sort((a, b) => served[b] - served[a]);
    const routeTo = (end: number): Move[] => {
      const moves = [network.moveBetween(end, DEPOT)];
      for (let node = end; node !== DEPOT; node = cameFrom[node]) {
        do node--;
        while (cameFrom[node] === STAYED);
        moves.push(network.moveBetween(cameFrom[node], node));
      }
      return moves.reverse();
    };
    return { reward: served[ends[0]] ?? 0, routes: ends.slice(0, count).map(routeTo) };
  }

  /** All moves, those of the depot too, of the routes that earn within `slack` of the best. */
  movesWithin(fleet: Fleet, slack: number): Move[] {
    const { network } = this;
    const least = this.best(fleet).reward - slack;
    const [{ served }, left] = [this.forward(fleet), this.backward(fleet)];
    const nodesAt = (times: number[]): number[] => times.map((time, spot) => network.nodeAt(spot, time));
    return [
      ...nodesAt(fleet.entry)
        .filter((node) => left[node] >= least)
        .map((node) => network.moveBetween(DEPOT, node)),
      ...network.moves.filter((_, move) => served[network.tail[move]] + left[network.head[move]] >= least),
      ...nodesAt(fleet.exit)
        .filter((node) => served[node] >= least)
        .map((node) => network.moveBetween(node, DEPOT)),
    ];
  }
}
