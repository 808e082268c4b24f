// The heuristic of Section 7 that keeps one meeting point for each pair of tours.
import { range } from '../../core/numbers.js';
import { MinHeap } from '../../graph/heap.js';
import { Instance, mateOf, meetingOf } from './instance.js';
import type { Problem } from './types.js';

/** For each tour, its ports towards each neighbour that comes earlier in breadth-first order. */
function candidatesOf(instance: Instance): number[][] {
  const added = new Set<number>();
  return instance.breadthFirst.order.flatMap((tour) => {
    const byNeighbour = new Map<number, number[]>();
    for (const port of instance.ports[tour]) {
      if (port === instance.basePort || !added.has(instance.across(port))) continue;
      const ports = byNeighbour.get(instance.across(port));
      if (ports) ports.push(port);
      else byNeighbour.set(instance.across(port), [port]);
    }
    added.add(tour);
    return [...byNeighbour.values()];
  });
}

/** The indices of the meetings to keep, rising. */
export function chooseMeetings(instance: Instance): number[] {
  const { basePort, tourOf } = instance;
  if (!instance.hasParallelMeetings) return range(meetingOf(basePort));

  // The converted graph so far: the chosen ports of each tour, and each chosen meeting's distance to the base.
  const chosen = instance.lengths.map((_, tour) => (tour === instance.root ? [basePort] : []));
  const distance = new Float64Array(meetingOf(basePort) + 1);
  const between = (a: number, b: number): number => Math.min(instance.ride(a, b, 0), instance.ride(a, b, 1));
  const alongTour = (port: number): number =>
    chosen[tourOf[port]].reduce((least, to) => Math.min(least, between(port, to) + distance[meetingOf(to)]), Infinity);
  const heap = new MinHeap();
  const spreadShortcuts = (meeting: number): void => {
    for (; meeting >= 0; meeting = heap.pop()) {
      for (const port of [2 * meeting, 2 * meeting + 1]) {
        for (const other of chosen[tourOf[port]]) {
          const through = distance[meeting] + between(port, other);
          if (through < distance[meetingOf(other)]) heap.push(meetingOf(other), (distance[meetingOf(other)] = through));
        }
      }
    }
  };

  const kept = candidatesOf(instance).map((ports) => {
    const distances = ports.map((port) => Math.min(alongTour(port), alongTour(mateOf(port))));
    const best = distances.reduce((least, value, i) => (value < distances[least] ? i : least), 0);
    const meeting = meetingOf(ports[best]);
    for (const port of [ports[best], mateOf(ports[best])]) chosen[tourOf[port]].push(port);
    distance[meeting] = distances[best];
    spreadShortcuts(meeting);
    return meeting;
  });
  return kept.sort((a, b) => a - b);
}

/**
 * The same tour graph with one meeting point for each pair of tours that had any: the nearest to the base in the
 * converted graph, as that grows in breadth-first order. A heuristic: the optimum may need another point.
 * @example await relay.schedule(relay.selectMeetings(problem))
 */
export function selectMeetings(problem: Problem): Problem {
  const meetings = chooseMeetings(new Instance(problem)).map((meeting) => problem.meetings[meeting]);
  return { ...problem, meetings };
}
