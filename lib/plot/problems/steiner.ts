import { checkList, checkNumber, checkObject, checkText } from '../../core/check.js';
import { maximum, minimum } from '../../core/numbers.js';
import { formatNumber } from '../../core/text.js';
import type { FrontierPoint, MeanVariance, Problem, Tour } from '../../problems/steiner/index.js';
import type { Figure } from '../figure.js';
import { type AxesOptions, axisOf, compose, itemsOf } from '../layout.js';
import { network, type NetworkOptions } from '../network/network.js';
import type { PlotlyObject } from '../plotly.js';
import { literal } from '../text.js';
import { INK, MUTED, palette } from '../theme.js';

/** A result of `steiner.frontier`, or only its points. */
export interface FrontierScene {
  points: readonly (MeanVariance & Partial<Pick<FrontierPoint, 'onHull' | 'proved'>>)[];
  bound?: readonly MeanVariance[];
}

export interface FrontierOptions extends AxesOptions {
  /** Another method's points. Those of the frontier that it misses are ringed. */
  approximation?: { name?: string; points: readonly MeanVariance[] };
}

const [BLUE, VERMILION, GREEN] = palette;
/** The room around the points, as a share of their extent. */
const MARGIN = 0.06;

function checkPoints<Point extends MeanVariance>(name: string, points: readonly Point[]): Point[] {
  return itemsOf(name, checkList(name, points))
    .map(([point, at]) => {
      for (const field of ['mean', 'variance'] as const) checkNumber(`${at}.${field}`, point[field], { min: 0 });
      return point;
    })
    .sort((a, b) => a.mean - b.mean);
}

function padded(values: number[]): number[] {
  const [low, high] = values.length > 0 ? [minimum(values), maximum(values)] : [0, 1];
  const room = MARGIN * (high - low || high || 1);
  return [low - room, high + room];
}

function trace(points: readonly MeanVariance[], look: PlotlyObject): PlotlyObject[] {
  const place = { x: points.map(({ mean }) => mean), y: points.map(({ variance }) => variance) };
  return points.length > 0 ? [{ type: 'scatter', ...place, hoverinfo: 'skip', showlegend: true, ...look }] : [];
}

function markers(points: readonly MeanVariance[], name: string, marker: PlotlyObject): PlotlyObject[] {
  const text = points.map(({ mean, variance }) =>
    Object.entries({ mean, variance, 'standard deviation': Math.sqrt(variance) })
      .map(([what, value]) => `${what} ${formatNumber(value, 6)}`)
      .join('<br>'),
  );
  return trace(points, {
    mode: 'markers',
    name: `${name} (${points.length})`,
    marker,
    text,
    hoverinfo: 'text',
    legendrank: 1,
  });
}

/** The part of a line that lies left of a mean. */
function cutAt(line: MeanVariance[], mean: number): MeanVariance[] {
  const beyond = line.findIndex((point) => point.mean > mean);
  if (beyond <= 0) return beyond < 0 ? line : [];
  const [a, b] = [line[beyond - 1], line[beyond]];
  const variance = a.variance + ((b.variance - a.variance) * (mean - a.mean)) / (b.mean - a.mean);
  return [...line.slice(0, beyond), { mean, variance }];
}

/**
 * Draws an efficient frontier: its points, the region that they dominate, their convex hull, and any lower bound.
 * @example plot.frontier(await steiner.frontier(problem), { x: 'Mean time (s)', y: 'Variance (s²)' })
 */
export function frontier(scene: FrontierScene, options: FrontierOptions = {}): Figure {
  const points = checkPoints('points', checkObject('frontier', scene).points);
  const { approximation } = checkObject('options', options);
  const whole = checkPoints('bound', scene.bound ?? []);
  const [xAxis, yAxis] = [axisOf('x', options.x), axisOf('y', options.y)];
  const across = padded([...points, ...whole.slice(0, 1)].map(({ mean }) => mean));
  const right = xAxis.range?.[1] ?? across[1];
  const bound = cutAt(whole, right);
  const up = padded([...points, ...bound].map(({ variance }) => variance));
  const top = yAxis.range?.[1] ?? up[1];

  const stairs = points.flatMap(({ mean, variance }, i) => [
    { mean, variance: points[i - 1]?.variance ?? top },
    { mean, variance },
    ...(i === points.length - 1 ? [{ mean: right, variance }] : []),
  ]);
  const shade = stairs.length > 0 ? [...stairs, { mean: right, variance: top }] : [];
  const hull = points.filter(({ onHull }) => onHull !== false);
  const size = points.length > 60 ? 6.5 : points.length > 30 ? 8 : 10;
  const look = (group: typeof points, color: string, symbol: string, grow = 0): PlotlyObject => ({
    color,
    size: size + grow,
    symbol: group.map(({ proved }) => (proved === false && whole.length > 0 ? `${symbol}-open` : symbol)),
    line: { color: '#ffffff', width: 1 },
  });
  const offHull = points.filter(({ onHull }) => onHull === false);
  const data = [
    ...trace(shade, { mode: 'none', name: 'dominated', fill: 'toself', fillcolor: 'rgba(0, 114, 178, 0.09)' }),
    ...trace(stairs, { mode: 'lines', showlegend: false, line: { color: 'rgba(0, 114, 178, 0.55)', width: 1.3 } }),
    ...trace(hull.length > 1 ? hull : [], {
      mode: 'lines',
      name: 'convex hull',
      line: { color: MUTED, width: 1.1, dash: '4px,3px' },
    }),
    ...trace(bound, {
      mode: 'lines',
      name: 'lower bound (open points are unproved)',
      line: { color: GREEN, width: 1.8, dash: 'dot' },
    }),
    ...markers(hull, 'on the hull', look(hull, BLUE, 'circle', 1)),
    ...markers(offHull, 'missed by weighting', look(offHull, VERMILION, 'diamond')),
  ];
  if (approximation !== undefined) {
    const { name = 'the approximation', points: others } = checkObject('approximation', approximation);
    const found = checkPoints('approximation.points', others);
    const matches = (a: MeanVariance, b: MeanVariance): boolean =>
      a.mean <= b.mean * (1 + 1e-9) && a.variance <= b.variance * (1 + 1e-9);
    const missed = points.filter((point) => !found.some((other) => matches(other, point)));
    const ring = { symbol: 'circle-open', size: size + 8, color: INK, line: { width: 1 } };
    data.push(...markers(missed, `missed by ${literal(checkText('approximation.name', name))}`, ring));
  }
  const x = { label: 'Mean cost', ...(!xAxis.log && { range: across }), ...xAxis };
  const y = { label: 'Variance of the cost', ...(!yAxis.log && { range: up }), ...yAxis };
  // The corner above a frontier is always free.
  const corner = { x: 0.985, y: 0.975, xanchor: 'right', yanchor: 'top', bgcolor: 'rgba(255, 255, 255, 0.85)' };
  const layout = options.legend ? options.layout : { legend: corner, ...options.layout };
  return compose(data, { height: 460, legend: 'right', ...options, x, y, layout }, { yaxis: { tickformat: ',~r' } });
}

/**
 * Draws a Steiner tour on its graph: the depot, the other required nodes, and the edges used once and twice.
 * @example plot.steinerTour(problem, await steiner.solve(problem))
 */
export function steinerTour(problem: Problem, tour: Tour, options: NetworkOptions = {}): Figure {
  const required = Array.from(
    checkList('required', checkObject('problem', problem).required, { minLength: 1 }),
    String,
  );
  const walk = Array.from(checkList('walk', checkObject('tour', tour).walk), String);
  const passes = new Map<string, string[][]>();
  walk.slice(1).forEach((to, i) => {
    const pair = JSON.stringify([walk[i], to].sort());
    passes.set(pair, [...(passes.get(pair) ?? []), [walk[i], to]]);
  });
  const used = (twice: boolean): string[][] =>
    [...passes.values()].filter(({ length }) => length > 1 === twice).map(([pair]) => pair);
  const others = [...new Set(walk)].filter((node) => !required.includes(node));
  return network(problem.graph, {
    nodeLabels: false,
    showNodes: false,
    edges: [
      { name: 'used once', edges: used(false), color: BLUE, width: 2 },
      { name: 'used twice', edges: used(true), color: BLUE, width: 5 },
    ],
    nodes: [
      ...(others.length <= required.length * 3
        ? [{ name: 'passed', nodes: others, color: GREEN, symbol: 'circle', size: 6 } as const]
        : []),
      { name: 'required', nodes: required.slice(1), color: VERMILION, symbol: 'circle', size: 8 },
      { name: 'depot', nodes: required.slice(0, 1), color: INK, symbol: 'square', size: 11 },
    ],
    ...checkObject('options', options),
  });
}
