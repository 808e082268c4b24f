import { checkIndex, checkList, checkNumber, checkNumbers, checkObject } from '../../core/check.js';
import { createGraph } from '../../core/graphology.js';
import { maximum, sum } from '../../core/numbers.js';
import type { Branch, Cell, ConvertedGraph, Problem, Schedule, Simulation } from '../../problems/relay/index.js';
import { lines, type Series } from '../charts/series.js';
import { type Interval, timeline, type TimelineOptions } from '../charts/timeline.js';
import type { Figure } from '../figure.js';
import { type AxesOptions, itemsOf } from '../layout.js';
import { network, type NetworkOptions } from '../network/network.js';
import { merge } from '../plotly.js';
import { colorOf } from '../theme.js';

export interface RelayMapOptions extends AxesOptions {
  obstacles?: readonly Cell[];
}

const coordinates = (points: readonly Cell[]): Pick<Series, 'x' | 'y'> => ({
  x: points.map(([x]) => x),
  y: points.map(([, y]) => y),
});

/** The tours, which need a `path`, with each robot's direction and the meeting points that the schedule uses. */
export function relayMap(problem: Problem, schedule: Schedule, options: RelayMapOptions = {}): Figure {
  const { obstacles = [], layout = {}, ...rest } = checkObject('options', options);
  const pointsOf = (name: string, points?: readonly Cell[], minLength = 0): Cell[] =>
    Array.from(checkList(name, points, { minLength }), (at, i) => checkNumbers(`${name}[${i}]`, at, { length: 2 }));
  const paths = itemsOf('tours', checkObject('problem', problem).tours).map(([{ path }, name]) =>
    pointsOf(`${name}.path`, path, 1),
  );
  checkList('robots', checkObject('schedule', schedule).robots, { length: paths.length });
  const robots = itemsOf('robots', schedule.robots).map(([robot]) => robot);
  const pointAt = (tour: number, position: number, stepsOn = 0): Cell => {
    const path = paths[checkIndex('tour', tour, paths.length)];
    const step = Math.round((path.length * position) / problem.tours[tour].length) + stepsOn;
    return checkNumbers(`The point at ${position} on tour ${tour}`, path.at(step % path.length));
  };
  const meetings = itemsOf('meetings', problem.meetings);
  const handovers = robots.flatMap(({ meeting }, tour) => {
    if (meeting === null) return [];
    const [{ tours, at }, name] = meetings[checkIndex(`robots[${tour}].meeting`, meeting, meetings.length)];
    const positions = checkNumbers(`${name}.at`, at);
    return [...checkNumbers(`${name}.tours`, tours).map((side, i) => pointAt(side, positions[i])), [NaN, NaN]];
  });
  const arrows = robots.map(({ start, direction }, tour) => {
    const [sign, ahead] = [direction === 'forward' ? 1 : -1, Math.ceil(paths[tour].length / 8)];
    const [[fromX, fromY], [x, y]] = [ahead, ahead + 1].map((steps) => pointAt(tour, start, sign * steps));
    // The tail is in pixels, downwards: plotly drops an arrow that is too short.
    const angle = Math.atan2(y - fromY, x - fromX);
    const [ax, ay] = [-14 * Math.cos(angle), 14 * Math.sin(angle)];
    const arrowcolor = colorOf(tour);
    return { x, y, ax, ay, text: '', arrowhead: 2, arrowsize: 1.3, arrowwidth: 2, arrowcolor };
  });
  const centres = paths.map((path) => [0, 1].map((axis) => sum(path.map((point) => point[axis])) / path.length));
  const marks = { line: false, markers: true, color: 'black', opacity: 1 };
  const base = pointAt(checkObject('base', problem.base).tour, problem.base.at);
  const walls = coordinates(pointsOf('obstacles', obstacles));
  const series: Series[] = [
    ...paths.map((path, tour): Series => ({
      ...coordinates([...path, path[0]]),
      color: tour,
      dash: 'solid',
      width: 1.5,
    })),
    ...(obstacles.length > 0
      ? [{ name: 'obstacle', ...walls, ...marks, color: '#999999', symbol: 'square' as const }]
      : []),
    {
      ...coordinates(centres),
      ...marks,
      size: 1,
      labels: paths.map((_, tour) => tour),
      labelPosition: 'middle center',
    },
    { name: 'handover', ...coordinates(handovers), ...marks, line: true, dash: 'solid', symbol: 'circle', size: 7 },
    { name: 'base station', ...coordinates([base]), ...marks, symbol: 'square', size: 12 },
  ];
  const bare = { visible: false };
  const own = { xaxis: bare, yaxis: { ...bare, scaleanchor: 'x' }, annotations: arrows };
  return lines(series, { legend: 'bottom', ...rest, layout: merge(own, layout) });
}

export interface RelayConvertedOptions extends NetworkOptions {
  /** Steps of `relay.branches` to draw: what the tree takes of each path, and dashed what it leaves. */
  branches?: readonly Branch[];
}

/** The converted graph, each vertex at its meeting point and named by its two tours. The tours need a `path`. */
export function relayConverted(
  problem: Problem,
  converted: ConvertedGraph,
  options: RelayConvertedOptions = {},
): Figure {
  const { branches = [], ...rest } = checkObject('options', options);
  const tours = itemsOf('tours', checkObject('problem', problem).tours);
  const { tour: root, at: baseAt } = checkObject('base', problem.base);
  const vertices = [
    ...itemsOf('meetings', problem.meetings).map(([meeting]) => meeting),
    { tours: [root], at: [baseAt] },
  ];
  const graph = createGraph();
  const labels = vertices.map(({ tours: pair, at }, vertex) => {
    const [{ path, length }, name] = tours[checkIndex('tour', checkNumbers('tours', pair)[0], tours.length)];
    const points = checkList(`${name}.path`, path, { minLength: 1 });
    const step = Math.round((points.length * checkNumbers('at', at)[0]) / length) % points.length;
    const [x, y] = checkNumbers(`${name}.path[${step}]`, points[step], { length: 2 });
    graph.addNode(vertex, { x, y });
    return pair.length === 1 ? 'base' : pair.join('·');
  });
  // Of two stretches between the same points, only the shorter counts.
  for (const [{ from, to, length }, name] of itemsOf('edges', checkObject('converted', converted).edges)) {
    const [a, b] = [from, to].map((end) => checkIndex(`An end of ${name}`, end, vertices.length));
    const [edge = graph.addEdge(a, b, { weight: Infinity })] = graph.edges(a, b);
    graph.updateEdgeAttribute(edge, 'weight', (weight: number) =>
      Math.min(weight, checkNumber(`${name}.length`, length)),
    );
  }
  const steps = (path: readonly number[]): number[][] => path.slice(1).map((to, i) => [path[i], to]);
  const edges = itemsOf('branches', branches).flatMap(
    ([{ path, taken }, name], i): NonNullable<NetworkOptions['edges']> => {
      const end = checkIndex(`${name}.taken`, taken, checkNumbers(`${name}.path`, path).length + 1);
      return [
        { name: `step ${i + 1}`, edges: steps(path.slice(0, end)), color: i, width: 5 },
        { name: `left out in step ${i + 1}`, edges: steps(path.slice(end - 1)), color: i, width: 3, dash: 'dash' },
      ];
    },
  );
  return network(graph, {
    nodeLabels: (vertex) => labels[Number(vertex)],
    edgeLabels: (edge) => (graph.getEdgeAttribute(edge, 'weight') as number).toFixed(1),
    edges: edges.filter((group) => group.edges.length > 0),
    ...rest,
  });
}

/** Two periods of a schedule: when each robot moves, and when it hands its data on. */
export function relayTimeline(schedule: Schedule, options: TimelineOptions = {}): Figure {
  const period = checkNumber('period', checkObject('schedule', schedule).period);
  const intervals = itemsOf('robots', schedule.robots).flatMap(([{ departure, wait, parent }], row) =>
    ['first lap', 'second lap'].flatMap((group, lap): Interval[] => {
      const [start, end] = [departure + lap * period, departure + (lap + 1) * period - wait];
      return [
        { row, start, end, group, label: `to ${parent ?? 'base'}` },
        { row, start: end, group: 'handover' },
      ];
    }),
  );
  const colors = { 'first lap': 0, 'second lap': 2, handover: 'black' };
  return timeline(intervals, { x: 'Time', y: 'Robot', colors, ...checkObject('options', options) });
}

/** Each robot's progress through its laps, one above another, with the times at which it is held up. */
export function relayMotion(simulation: Simulation, options: AxesOptions = {}): Figure {
  const robots = Array.from(checkList('segments', checkObject('simulation', simulation).segments), (own, robot) =>
    itemsOf(`segments[${robot}]`, own).map(([segment]) => segment),
  );
  const strokes = (...states: string[]): Pick<Series, 'x' | 'y'> =>
    coordinates(
      robots.flatMap((segments, robot) => {
        const scale = 0.8 / maximum(segments.map(({ to }) => to));
        return segments
          .filter(({ state }) => states.includes(state))
          .flatMap(({ start, end, from, to }) => [
            [start, robot + scale * from],
            [end, robot + scale * to],
            [NaN, NaN],
          ]);
      }),
    );
  const series: Series[] = [
    { name: 'on schedule', ...strokes('moving', 'resting'), color: 0, dash: 'solid' },
    { name: 'deploying', ...strokes('init'), color: '#888888', dash: 'dot' },
    { name: 'waiting for another', ...strokes('waiting'), color: 1, dash: 'solid', width: 4 },
    { name: 'halted', ...strokes('halted'), color: 'black', dash: 'solid', width: 4 },
  ];
  const y = { label: 'Robot, and its progress through the lap', ticks: robots.map((_, robot) => robot) };
  const shown = series.filter((each) => each.y.length > 0);
  return lines(shown, { x: 'Time', y, legend: 'bottom', ...checkObject('options', options) });
}
