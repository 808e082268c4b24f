import { checkList, refuse } from '../../core/check.js';
import { named } from '../layout.js';
import type { PlotlyObject } from '../plotly.js';
import { type Color, colorOf, type Dash } from '../theme.js';
import type { Point } from './positions.js';
import { arrowTrace } from './routes.js';
import type { NodeKey, Sheet } from './sheet.js';

/** Edges that are drawn alike, such as the required or the blocked ones. */
export interface EdgeGroup {
  name?: string;
  /** Pairs of nodes, or the keys of edges. */
  edges: readonly (readonly NodeKey[] | string)[];
  color?: Color;
  dash?: Dash;
  /** In pixels. */
  width?: number;
  opacity?: number;
}

const EDGE_COLOR = '#bdbdbd';
const MAX_ARROWED_EDGES = 300;

/** Strings edges together into trails, which halves the points to store and draw. */
function trails(sheet: Sheet, pairs: string[][]): (Point | null)[] {
  const unused = new Map<string, Set<string>>();
  const link = (from: string, to: string): unknown => unused.set(from, (unused.get(from) ?? new Set<string>()).add(to));
  for (const [from, to] of pairs) {
    link(from, to);
    link(to, from);
  }
  const points: (Point | null)[] = [];
  const follow = (start: string): void => {
    let node = start;
    points.push(sheet.at(node));
    for (let [next] = unused.get(node)!; next !== undefined; [next] = unused.get(node)!) {
      unused.get(node)!.delete(next);
      unused.get(next)!.delete(node);
      points.push(sheet.at((node = next)));
    }
    points.push(null);
  };
  // Starting at nodes of odd degree gives the fewest trails.
  for (const [node, others] of unused) if (others.size % 2 === 1) follow(node);
  for (const [node, others] of unused) while (others.size > 0) follow(node);
  return points;
}

/** All edges in grey, with an arrow on each that can be passed one way only. */
export function edgeTraces(sheet: Sheet): PlotlyObject[] {
  const { graph } = sheet;
  const pairs = graph.mapEdges((_edge, _attributes, from, to) => [from, to]);
  const line = { color: EDGE_COLOR, width: graph.size > 500 ? 0.8 : 1.2 };
  const lines = {
    type: 'scatter',
    mode: 'lines',
    ...sheet.columns(trails(sheet, pairs)),
    line,
    hoverinfo: 'skip',
    showlegend: false,
  };
  const oneWay = pairs.filter(([from, to]) => !graph.areOutboundNeighbors(to, from));
  if (oneWay.length === 0 || oneWay.length > MAX_ARROWED_EDGES) return [lines];
  const steps = oneWay.map((pair) => pair.map((node) => sheet.at(node)));
  return [lines, arrowTrace(sheet, steps, '#999999', MAX_ARROWED_EDGES, 9)];
}

export function edgeGroupTrace(sheet: Sheet, group: EdgeGroup, name: string, position: number): PlotlyObject {
  const pairs = Array.from(checkList(`${name}.edges`, group.edges), (edge, i) => {
    const field = `${name}.edges[${i}]`;
    if (typeof edge !== 'string') {
      const ends = checkList(field, edge, { length: 2 });
      ends.forEach((node, end) => sheet.at(node, `${field}[${end}]`));
      return ends.map(String);
    }
    return sheet.graph.hasEdge(edge)
      ? sheet.graph.extremities(edge)
      : refuse(field, edge, "a pair of nodes or an edge's key");
  });
  return {
    ...{ type: 'scatter', mode: 'lines', hoverinfo: 'skip', ...named(group.name) },
    ...sheet.columns(trails(sheet, pairs)),
    // Wide and pale, so that a route on top of it leaves it visible.
    line: {
      color: colorOf(group.color, position),
      width: group.width ?? (group.dash ? 3 : pairs.length > 150 ? 4 : 8),
      dash: group.dash,
    },
    opacity: group.opacity ?? (group.dash || group.width ? 1 : 0.45),
  };
}
