import { checkList } from '../../core/check.js';
import { named } from '../layout.js';
import type { PlotlyObject } from '../plotly.js';
import { type Color, colorOf, type Dash } from '../theme.js';
import type { Point } from './positions.js';
import type { NodeKey, Sheet } from './sheet.js';

export interface Route {
  name?: string;
  /** The nodes in the order of their visits. A step follows the lightest edge's `geometry`, and is otherwise straight. */
  walk: readonly NodeKey[];
  color?: Color;
  dash?: Dash;
  /** In pixels. */
  width?: number;
  /** Whether arrows show the direction and a ring the start. Default: true. */
  arrows?: boolean;
}

/** One pass between two nodes, in the `lane`-th of the lines that run side by side between them. */
interface Step {
  from: string;
  to: string;
  pair: string;
  lane: number;
}

const MAX_ARROWS = 60;
/** A route that repeats a step more often than this gets no further lines for it. */
const MAX_REPEATS = 2;
/** As shares of the drawing's size. */
const LANE_WIDTH = 1 / 110;
const SHORTEST_ARROWED_STEP = 1 / 70;

/** Arrowheads along steps, thinned out evenly if there are many. */
export function arrowTrace(sheet: Sheet, steps: Point[][], color: string, limit: number, size: number): PlotlyObject {
  const long = steps.filter((course) => sheet.lengthOf(course) > SHORTEST_ARROWED_STEP * sheet.size);
  const candidates = long.length > 0 ? long : steps;
  const kept = candidates
    .filter((_, i) => i % Math.ceil(candidates.length / limit) === 0)
    .map((course) => sheet.along(course, 0.62));
  return {
    ...{ type: 'scatter', mode: 'markers', hoverinfo: 'skip', showlegend: false },
    ...sheet.columns(kept.map(({ point }) => point)),
    marker: { symbol: 'arrow', color, size, angle: kept.map(({ angle }) => angle) },
  };
}

/** The steps of a walk that get a line. `lanes` counts the lines between each pair of nodes, over all routes. */
function stepsOf(walk: string[], lanes: Map<string, number>): Step[] {
  const repeats = new Map<string, number>();
  const count = (counts: Map<string, number>, key: string): number =>
    counts.set(key, (counts.get(key) ?? 0) + 1).get(key)!;
  return walk.slice(1).flatMap((to, i) => {
    const from = walk[i];
    if (from === to || count(repeats, JSON.stringify([from, to])) > MAX_REPEATS) return [];
    const pair = JSON.stringify([from, to].sort());
    return [{ from, to, pair, lane: count(lanes, pair) - 1 }];
  });
}

/** Routes as lines with arrows. Passes between the same two nodes run side by side, so that each can be seen. */
export function routeTraces(sheet: Sheet, routes: [route: Route, name: string][]): PlotlyObject[] {
  const lanes = new Map<string, number>();
  const allSteps = routes.map(([{ walk }, name]) => {
    const nodes = Array.from(checkList(`${name}.walk`, walk), String);
    nodes.forEach((node, i) => sheet.at(node, `${name}.walk[${i}]`));
    return stepsOf(nodes, lanes);
  });
  return routes.flatMap(([route], r) => {
    const steps = allSteps[r];
    const color = colorOf(route.color, r);
    const dense = steps.length > 150;
    const segments = steps.map(({ from, to, pair, lane }) => {
      const offset = (lane - (lanes.get(pair)! - 1) / 2) * LANE_WIDTH * sheet.size * (dense ? 0.6 : 1);
      return sheet.shifted(sheet.course(from, to), from < to ? offset : -offset);
    });
    const points = segments.flatMap(([start, ...rest], i) => {
      if (i > 0 && steps[i - 1].to !== steps[i].from) return [null, start, ...rest];
      return i > 0 && String(segments[i - 1].at(-1)) === String(start) ? rest : [start, ...rest];
    });
    const entry = { type: 'scatter', ...named(route.name), hoverinfo: 'skip' };
    const line = { color, width: route.width ?? (dense ? 1.5 : 2.2), dash: route.dash };
    const path = { ...entry, mode: 'lines', ...sheet.columns(points.length > 0 ? points : [null]), line };
    if (route.arrows === false || route.walk.length === 0) return [path];
    const ring = { symbol: 'circle-open', color, size: 15, line: { width: 2 } };
    return [
      path,
      { ...entry, ...arrowTrace(sheet, segments, color, MAX_ARROWS, dense ? 8 : 11) },
      { ...entry, mode: 'markers', ...sheet.columns([sheet.at(route.walk[0])]), marker: ring, showlegend: false },
    ];
  });
}
