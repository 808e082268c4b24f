import { checkList, checkNumber, checkObject, checkText } from '../../core/check.js';
import { maximum, minimum } from '../../core/numbers.js';
import { formatNumber } from '../../core/text.js';
import type { FrontierPoint, MeanVariance, Problem } from '../../problems/steiner/index.js';
import type { Figure } from '../figure.js';
import { type AxesOptions, axisOf, compose, itemsOf } from '../layout.js';
import { merge, type PlotlyObject } from '../plotly.js';
import { literal } from '../text.js';
import { MUTED, palette } from '../theme.js';
import { steinerTour } from './steiner.js';

/** A result of `steiner.frontier`, or only its points. */
export interface FrontierScene {
  points: readonly (MeanVariance & Partial<Pick<FrontierPoint, 'onHull' | 'proved' | 'walk'>>)[];
  bound?: readonly MeanVariance[];
}

export interface FrontierOptions extends AxesOptions {
  /** Another method's points. Those of the frontier that it misses are drawn hollow. */
  approximation?: { name?: string; points: readonly MeanVariance[] };
  /** Adds small maps of the first and the last tour on this problem's graph. */
  problem?: Problem;
}

type Marked = MeanVariance & { missed: boolean; doubtful: boolean };

const [BLUE, VERMILION, GREEN] = palette;
/** The room around the points, as a share of their extent. */
const MARGIN = 0.06;
const TIE = 1e-9;
const PAPER = '#ffffff';
/** The corner above a frontier is free. */
const CORNER = { x: 0.985, y: 0.975, xanchor: 'right', yanchor: 'top', bgcolor: 'rgba(255, 255, 255, 0.85)' };
const INSETS = [
  { letter: 'A', name: 'least mean', domain: [0.39, 0.69], shift: { xshift: -14 } },
  { letter: 'B', name: 'least variance', domain: [0.69, 0.99], shift: { yshift: 16 } },
];
const INSET_SCALE = 0.65;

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

/** Hollow where the point is missed, and faint where it is not proved. */
function markers(points: readonly Marked[], name: string, color: string, symbol: string, size: number): PlotlyObject[] {
  const text = points.map(({ mean, variance }) =>
    Object.entries({ mean, variance, 'standard deviation': Math.sqrt(variance) })
      .map(([what, value]) => `${what} ${formatNumber(value, 6)}`)
      .join('<br>'),
  );
  const marker = {
    symbol,
    size,
    color: points.map(({ missed }) => (missed ? PAPER : color)),
    opacity: points.map(({ doubtful }) => (doubtful ? 0.4 : 1)),
    line: { color, width: 1.4 },
  };
  const look = { mode: 'markers', legendgroup: name };
  return [
    ...trace(points, { ...look, marker, text, hoverinfo: 'text', showlegend: false }),
    ...key(name, points.length, { ...marker, color, opacity: 1 }),
  ];
}

/** A legend entry that draws nothing. */
function key(name: string, count: number, marker: PlotlyObject): PlotlyObject[] {
  const entry = {
    name: `${name} (${count})`,
    legendgroup: name,
    legendrank: marker.color === BLUE ? 1 : 2,
    showlegend: true,
  };
  return count > 0 ? [{ type: 'scatter', mode: 'markers', x: [null], y: [null], marker, ...entry }] : [];
}

function missedBy(approximation: FrontierOptions['approximation']): (point: MeanVariance) => boolean {
  if (approximation === undefined) return () => false;
  const found = checkPoints('approximation.points', checkObject('approximation', approximation).points);
  return ({ mean, variance }) =>
    !found.some((other) => other.mean <= mean * (1 + TIE) && other.variance <= variance * (1 + TIE));
}

/** Small maps of the first and the last tour, in the corner above the frontier, each lettered like its point. */
function insets(
  problem: Problem,
  points: FrontierScene['points'],
  isLinear: boolean,
): { data: PlotlyObject[]; layout: PlotlyObject } {
  const data: PlotlyObject[] = [];
  const annotations: PlotlyObject[] = [];
  const layout: PlotlyObject = { annotations, plot_bgcolor: 'rgba(255, 255, 255, 0)' };
  [...new Set([...points.slice(0, 1), ...points.slice(-1)])].forEach((point, k) => {
    const { letter, name, domain, shift } = INSETS[k];
    const [xaxis, yaxis] = [`x${k + 2}`, `y${k + 2}`];
    for (const part of steinerTour(problem, { walk: point.walk! }).data) {
      const { line, marker } = part as { line?: { width: number }; marker?: { size: number } };
      const smaller = {
        ...(line && { line: { ...line, width: INSET_SCALE * line.width } }),
        ...(marker && { marker: { ...marker, size: INSET_SCALE * marker.size, line: { width: 0 } } }),
      };
      if (part.name !== 'passed') data.push({ ...part, ...smaller, xaxis, yaxis, showlegend: false });
    }
    layout[`xaxis${k + 2}`] = { domain, anchor: yaxis, visible: false };
    layout[`yaxis${k + 2}`] = { domain: [0.42, 0.93], anchor: xaxis, scaleanchor: xaxis, visible: false };
    const caption = {
      xref: 'paper',
      yref: 'paper',
      x: (domain[0] + domain[1]) / 2,
      y: 0.92,
      xanchor: 'center',
      yanchor: 'bottom',
    };
    annotations.push({ ...caption, text: `<b>${letter}</b> · ${name}`, showarrow: false });
    if (isLinear)
      annotations.push({ x: point.mean, y: point.variance, text: `<b>${letter}</b>`, showarrow: false, ...shift });
  });
  return { data, layout };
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
 * @example plot.frontier(await steiner.frontier(problem), { problem, x: 'Mean time (s)', y: 'Variance (s²)' })
 */
export function frontier(scene: FrontierScene, options: FrontierOptions = {}): Figure {
  const { approximation, problem } = checkObject('options', options);
  const whole = checkPoints('bound', checkObject('frontier', scene).bound ?? []);
  const isMissed = missedBy(approximation);
  const points = checkPoints('points', scene.points).map((point) => ({
    ...point,
    missed: isMissed(point),
    doubtful: whole.length > 0 && point.proved === false,
  }));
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
  const size = points.length > 80 ? 5 : points.length > 30 ? 7 : 9;
  const plain = { symbol: 'circle', size, line: { color: MUTED, width: 1.4 } };
  const method = literal(checkText('approximation.name', approximation?.name ?? 'the approximation'));
  const maps = problem === undefined ? undefined : insets(problem, points, !xAxis.log && !yAxis.log);
  const data = [
    ...trace(shade, { mode: 'none', name: 'dominated', fill: 'toself', fillcolor: 'rgba(0, 114, 178, 0.07)' }),
    ...trace(stairs, { mode: 'lines', showlegend: false, line: { color: 'rgba(0, 114, 178, 0.55)', width: 1.3 } }),
    ...trace(hull.length > 1 ? hull : [], {
      mode: 'lines',
      name: 'convex hull',
      line: { color: MUTED, width: 1, dash: '4px,3px' },
    }),
    ...trace(bound, { mode: 'lines', name: 'lower bound', line: { color: GREEN, width: 1.8, dash: 'dot' } }),
    ...markers(
      points.filter(({ onHull }) => onHull === false),
      'missed by weighting',
      VERMILION,
      'diamond',
      size - 0.5,
    ),
    ...markers(hull, 'on the hull', BLUE, 'circle', size + 1),
    ...key(`hollow: missed by ${method}`, points.filter(({ missed }) => missed).length, { ...plain, color: PAPER }),
    ...key('faint: not proved', points.filter(({ doubtful }) => doubtful).length, {
      ...plain,
      color: MUTED,
      opacity: 0.4,
    }),
    ...(maps?.data ?? []),
  ];
  const x = { label: 'Mean cost', ...(!xAxis.log && { range: across }), ...xAxis };
  const y = { label: 'Variance of the cost', ...(!yAxis.log && { range: up }), ...yAxis };
  const axis = { showgrid: !maps, separatethousands: true, exponentformat: 'power', minexponent: 7 };
  const legend = { tracegroupgap: 0, ...(!maps && !options.legend && CORNER) };
  const layout = merge({ xaxis: axis, yaxis: axis, legend }, checkObject('layout', options.layout ?? {}));
  const frame = maps
    ? ({ width: 900, height: 540, legend: 'bottom' } as const)
    : ({ height: 460, legend: 'right' } as const);
  return compose(data, { ...frame, ...options, x, y, layout }, maps?.layout);
}
