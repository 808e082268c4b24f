import { checkList, checkNumbers, checkObject } from '../../core/check.js';
import { createGraph } from '../../core/graphology.js';
import type { Problem, Visit } from '../../problems/hotspots/index.js';
import { type Interval, timeline, type TimelineOptions } from '../charts/timeline.js';
import type { Figure } from '../figure.js';
import { itemsOf } from '../layout.js';
import { network, type NetworkOptions } from '../network/network.js';

const carName = (car: number): string => `car ${car}`;

/** The window of each hot spot, earliest first, and which car is there when. */
export function hotSpotTimeline(
  problem: Problem,
  routes: readonly (readonly Visit[])[],
  options: TimelineOptions = {},
): Figure {
  const windows = itemsOf('hotSpots', checkObject('problem', problem).hotSpots)
    .map(([{ open, close }], row): Interval => ({ row, start: open, end: close, group: 'not covered' }))
    .sort((a, b) => a.start - b.start);
  const visits = Array.from(checkList('routes', routes)).flatMap((route, car) =>
    itemsOf(`routes[${car}]`, route).map(([{ hotSpot, start, end }]) => ({
      row: hotSpot,
      start,
      end,
      group: carName(car),
    })),
  );
  const colors = { 'not covered': '#dddddd', ...Object.fromEntries(routes.map((_, car) => [carName(car), car])) };
  return timeline([...windows, ...visits], { x: 'Time', y: 'Hot spot', colors, ...checkObject('options', options) });
}

export interface HotSpotMapOptions extends NetworkOptions {
  /** Where the places of `travelTimes` are, as `[x, y]`. */
  positions?: readonly (readonly number[])[];
}

/** Each car's way from place to place, in straight lines. */
export function hotSpotMap(
  problem: Problem,
  routes: readonly (readonly Visit[])[],
  options: HotSpotMapOptions = {},
): Figure {
  const { positions = checkObject('problem', problem).points, ...rest } = checkObject('options', options);
  const graph = checkObject('problem', problem).graph ?? createGraph();
  for (const [place, point] of problem.graph ? [] : checkList('positions', positions).entries()) {
    const [x, y] = checkNumbers(`positions[${place}]`, point, { length: 2 });
    graph.addNode(place, { x, y });
  }
  const places = itemsOf('hotSpots', problem.hotSpots).map(([{ place }]) => place);
  const cars = itemsOf('cars', problem.cars).map(([car]) => car);
  checkList('routes', routes, { length: cars.length });
  return network(graph, {
    nodeLabels: false,
    routes: cars.map(({ from, to }, car) => {
      const stops = itemsOf(`routes[${car}]`, routes[car]).map(([{ hotSpot }]) => places[hotSpot]);
      return { name: carName(car), color: car, walk: [from, ...stops, to] };
    }),
    nodes: [
      { name: 'hot spot', nodes: places, color: '#666666', symbol: 'circle', size: 7 },
      { name: 'depot', nodes: cars.flatMap(({ from, to }) => [from, to]), color: 'black', symbol: 'square' },
    ],
    ...rest,
  });
}
