import { checkChoice, checkList, checkNumbers, checkObject } from '../../core/check.js';
import { createGraph } from '../../core/graphology.js';
import type { Link, Problem, Sections, Visit } from '../../problems/hotspots/index.js';
import { lines, type Series } from '../charts/series.js';
import { type Interval, timeline, type TimelineOptions } from '../charts/timeline.js';
import type { Figure } from '../figure.js';
import { type AxesOptions, itemsOf } from '../layout.js';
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

export interface HotSpotSectionsOptions extends AxesOptions {
  /** The drives that cut the windows; the sections, with their gains; or, by default, both as a network. */
  show?: 'passes' | 'sections' | 'network';
}

/** One line through `[x, y]` points for each stroke. */
function strokes(list: number[][][]): Pick<Series, 'x' | 'y'> {
  const points = list.flatMap((stroke) => [...stroke, [NaN, NaN]]);
  return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
}

/** How `hotspots.sections` cuts the windows, with one row for each hot spot. */
export function hotSpotSections(problem: Problem, cut: Sections, options: HotSpotSectionsOptions = {}): Figure {
  const { show = 'network', ...rest } = checkObject('options', options);
  const spots = itemsOf('hotSpots', checkObject('problem', problem).hotSpots).map(([spot]) => spot);
  const sections = itemsOf('sections', checkObject('cut', cut).sections).map(([section]) => section);
  const span = (row: number, ...times: number[]): number[][] => times.map((time) => [time, row]);
  const drives = (name: string, links: Link[]): Series => ({
    name: `${name} pass`,
    ...strokes(
      itemsOf(name, links).map(([{ from, leave, to, arrive }]) => [...span(from, leave), ...span(to, arrive)]),
    ),
  });
  const windows: Series = {
    name: 'window',
    ...strokes(spots.map(({ open, close }, i) => span(i, open, close))),
    color: '#cccccc',
    width: 12,
  };
  const passes: Series[] = [
    { ...drives('forward', cut.forward), color: 0, dash: 'dot' },
    { ...drives('backward', cut.backward), color: 1, dash: 'dash' },
  ];
  const served = strokes(sections.map(({ hotSpot, start, end }) => span(hotSpot, start, end)));
  const arcs: Series = { name: 'section', ...served, color: 'black', dash: 'solid', markers: true, symbol: 'circle' };
  const gains: Series = {
    x: sections.map(({ start, end }) => (start + end) / 2),
    y: sections.map(({ hotSpot }) => hotSpot),
    labels: sections.map(({ hotSpot, start, end }) => Math.round((spots[hotSpot]?.gain ?? 1) * (end - start))),
    line: false,
    size: 1,
  };
  const layers = { passes: [windows, ...passes], sections: [windows, arcs, gains], network: [arcs, ...passes] };
  const y = { label: 'Hot spot', ticks: [...spots.keys()], range: [-0.4, spots.length - 0.5] };
  return lines(layers[checkChoice('show', show, ['passes', 'sections', 'network'])], { x: 'Time', y, ...rest });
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
