// Figures of a simulated patrol, drawn from its tracks.
import { checkChoice, checkInteger, checkList, checkNumber, checkObject } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { firstPassing, maximum, range, sum } from '../../core/numbers.js';
import { formatNumber } from '../../core/text.js';
import type { Run } from '../../problems/teams/index.js';
import { lines, type SeriesOptions } from '../charts/series.js';
import { type Figure, figure } from '../figure.js';
import { network, type NetworkOptions } from '../network/network.js';
import { Sheet } from '../network/sheet.js';
import { literal } from '../text.js';
import { INK, MUTED, palette } from '../theme.js';
import { checkTracks, placeAt } from './teams.js';

export interface IdlenessOptions extends SeriesOptions {
  /** Of priority × idleness over the viewpoints. Default: `'largest'`. */
  statistic?: 'largest' | 'mean';
  /** The number of moments that are drawn. Default: 400. */
  samples?: number;
}

export interface IdlenessAnimationOptions extends NetworkOptions {
  /** The time to show. Default: the whole run. */
  from?: number;
  to?: number;
  /** Default: 60. */
  frames?: number;
  /** The priority × idleness that gets the darkest colour. Default: the largest that is shown. */
  limit?: number;
}

/** Gives priority × idleness at any time, in the order of the run's `priorities`. */
function idlenessIn(name: string, run: Run): (time: number) => number[] {
  checkNumber(`${name}.duration`, checkObject(name, run).duration, { above: 0 });
  const priorities = Object.entries(checkObject(`${name}.priorities`, run.priorities));
  const stays = new Map(priorities.map(([node]) => [node, [[0, 0]]]));
  for (const { waypoints } of checkTracks(run.tracks)) {
    waypoints.forEach(({ time, at }, i) =>
      stays.get(at)?.push([time, waypoints[i + 1]?.at === at ? waypoints[i + 1].time : time]),
    );
  }
  for (const list of stays.values()) {
    list.sort((a, b) => a[0] - b[0]);
    list.forEach((stay, i) => (stay[1] = Math.max(stay[1], list[i - 1]?.[1] ?? 0)));
  }
  return (time) =>
    priorities.map(([node, priority]) => {
      const list = stays.get(node)!;
      const [, left] = list[firstPassing(1, list.length, (i) => list[i][0] > time) - 1];
      return priority * Math.max(0, time - left);
    });
}

/**
 * Priority × idleness against time, for one result of `teams.simulate` or several by name.
 * @example plot.idleness({ planned: await teams.simulate(mission), cr: await teams.simulate(mission, { strategy: 'cr' }) });
 */
export function idleness(runs: Run | Record<string, Run>, options: IdlenessOptions = {}): Figure {
  const { statistic = 'largest', samples = 400, ...rest } = checkObject('options', options);
  const isMean = checkChoice('statistic', statistic, ['largest', 'mean']) === 'mean';
  checkInteger('samples', samples, { min: 2, max: 100_000 });
  const named: [string, Run][] = Array.isArray(checkObject('runs', runs).tracks)
    ? [['', runs as Run]]
    : Object.entries(runs as Record<string, Run>);
  const series = checkList('runs', named, { minLength: 1 }).map(([name, run]) => {
    const valuesAt = idlenessIn(name ? `runs['${name}']` : 'run', run);
    const x = range(samples).map((i) => (i * run.duration) / (samples - 1));
    const y = x.map(valuesAt).map((values) => (isMean ? sum(values) / values.length : maximum(values)));
    return { name: name || undefined, x, y, dash: 'solid' as const, width: 1.5 };
  });
  return lines(series, { x: 'Time', y: isMean ? 'Mean idleness' : 'Largest idleness', ...rest });
}

/**
 * The robots of a simulated patrol on their map, with each viewpoint coloured by priority × idleness. The still picture is
 * the first frame.
 * @example plot.idlenessAnimation(graph, await teams.simulate({ graph, starts, duration: 600 }), { from: 300 });
 */
export function idlenessAnimation(graph: Graph, run: Run, options: IdlenessAnimationOptions = {}): Figure {
  const valuesAt = idlenessIn('run', run);
  const { from = 0, to = run.duration, frames = 60, limit, ...rest } = checkObject('options', options);
  checkNumber('from', from, { min: 0 });
  checkNumber('to', to, { above: from, max: run.duration });
  const times = range(checkInteger('frames', frames, { min: 1, max: 2000 })).map(
    (frame) => from + (frame * (to - from)) / frames,
  );
  const colors = times.map((time) => valuesAt(time).map((value) => Number(value.toPrecision(3))));
  const map = network(graph, { nodeLabels: false, ...rest });
  const sheet = new Sheet(graph, []);
  const nodes = Object.keys(run.priorities);
  const dots = { type: 'scatter', mode: 'markers', showlegend: false };
  const viewpoints = {
    ...dots,
    ...sheet.columns(nodes.map((node) => sheet.at(node))),
    text: nodes.map(literal),
    hovertemplate: '%{text}: %{marker.color}<extra></extra>',
    marker: {
      size: nodes.length > 100 ? 8 : 15,
      line: { width: 0.8, color: MUTED },
      colorscale: ['#fff7ec', '#fdbb84', '#ef6548', '#7f0000'].map((color, i) => [i / 3, color]),
      cmin: 0,
      cmax: checkNumber('limit', limit ?? (maximum(colors.map(maximum)) || 1), { above: 0 }),
      colorbar: { title: { text: 'Idleness', side: 'right' }, thickness: 14, outlinewidth: 0 },
    },
  };
  const marker = { size: 11, symbol: 'diamond', color: palette[0], line: { width: 1, color: INK } };
  const robotsAt = (time: number): object =>
    sheet.columns(
      run.tracks
        .filter(({ waypoints }) => waypoints[0].time <= time && time <= waypoints.at(-1)!.time)
        .map(({ waypoints }) => placeAt(sheet, waypoints, time)),
    );
  return figure({
    data: [...map.data, viewpoints, { ...dots, hoverinfo: 'skip', marker }],
    layout: map.layout,
    frames: times.map((time, i) => ({
      name: formatNumber(time, 6),
      traces: [map.data.length, map.data.length + 1],
      data: [{ marker: { color: colors[i] } }, robotsAt(time)],
    })),
  });
}
