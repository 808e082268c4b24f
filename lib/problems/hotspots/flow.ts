// All cars as one flow. With several fleets it lets a car end as another fleet's would, and so is only a bound.
import { range, sum } from '../../core/numbers.js';
import type { Limits } from '../../experiment/limits.js';
import { type FlowNetwork, MinCostFlow } from '../../graph/min-cost-flow.js';
import { DEPOT, type Instance, type Move } from './instance.js';
import { SectionNetwork } from './network.js';
import { bestMoves, gainProfiles, type Profile } from './profile.js';

export interface PooledFlow {
  /** False if a limit ended it with cars left at the depot. */
  isComplete: boolean;
  gain: number;
  /** By the fleet in which they start. */
  routes: Move[][][];
  /** What a car's presence is worth by the flow's potentials. */
  prices: () => Profile[];
}

/** After the sections' nodes come a start and an end for each fleet, and last the source and the sink. */
export function flowNetworkOf(instance: Instance): { sections: SectionNetwork; network: FlowNetwork } {
  const profiles = gainProfiles(instance);
  const sections = new SectionNetwork(instance, profiles, bestMoves(instance, profiles));
  const { fleets, poll } = instance;
  poll();
  const [starts, ends, source] = [0, 1, 2].map((k) => sections.nodeCount + k * fleets.length);
  const order = [source, ...range(starts, ends), ...sections.order, ...range(ends, source), source + 1];
  const network: FlowNetwork = { nodeCount: source + 2, tail: [], head: [], capacity: [], cost: [], order };
  const join = (tail: number, head: number, capacity = 1, cost = 0): void => {
    if (tail < 0 || head < 0) return;
    network.tail.push(tail);
    network.head.push(head);
    network.capacity.push(capacity);
    network.cost.push(cost);
  };
  sections.reward.forEach((reward, node) => reward >= 0 && join(node, node + 1, 1, -reward));
  sections.tail.forEach((tail, move) => join(tail, sections.head[move]));
  fleets.forEach(({ cars, entry, exit, canEndAs }, fleet) => {
    join(source, starts + fleet, cars.length);
    join(ends + fleet, source + 1, cars.length);
    for (const other of canEndAs) join(starts + fleet, ends + other, cars.length);
    entry.forEach((time, spot) => join(starts + fleet, sections.nodeAt(spot, time)));
    exit.forEach((time, spot) => join(sections.nodeAt(spot, time), ends + fleet));
  });
  return { sections, network };
}

export async function pooledFlow(instance: Instance, limits: Limits): Promise<PooledFlow> {
  const { sections, network } = flowNetworkOf(instance);
  const { fleets } = instance;
  const { nodeCount, spot } = sections;
  instance.poll();
  const solver = new MinCostFlow(network);
  const total = sum(fleets.map(({ cars }) => cars.length));
  let sent = 0;
  while (sent < total && !(await limits.checkpoint())) {
    sent += solver.augment(network.nodeCount - 2, network.nodeCount - 1);
    limits.report({ fraction: sent / total });
  }

  const onward = new Map<number, number[]>();
  let gain = 0;
  solver.flow.forEach((amount, arc) => {
    if (amount === 0) return;
    gain -= amount * network.cost[arc];
    onward.set(network.tail[arc], [
      ...(onward.get(network.tail[arc]) ?? []),
      ...range(amount).map(() => network.head[arc]),
    ]);
  });
  const routeFrom = (firstNode: number): Move[] => {
    const moves = [sections.moveBetween(DEPOT, firstNode)];
    for (let node = firstNode; node < nodeCount;) {
      const next = onward.get(node)!.shift()!;
      if (spot[next] !== spot[node]) moves.push(sections.moveBetween(node, next));
      node = next;
    }
    return moves;
  };
  const prices = (): Profile[] =>
    sections.times.map((times, i) => {
      const drop = (k: number): number =>
        solver.potential[sections.first[i] + k] - solver.potential[sections.first[i] + k + 1];
      return {
        times,
        rates: times.slice(1).map((end, k) => Math.min(instance.gain[i], Math.max(0, drop(k) / (end - times[k])))),
      };
    });
  const routes = fleets.map((_, fleet) => (onward.get(nodeCount + fleet) ?? []).map(routeFrom));
  return { isComplete: sent === total, gain, routes, prices };
}
