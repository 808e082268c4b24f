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
/** More arrows than this hide the streets, so they are thinned out evenly. */
const MAX_ARROWED_EDGES = 300;
const ONE_WAY_COLOR = '#8c8c8c';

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

interface Stroke {
  ends: string[];
  course: Point[];
}

function strokeOf(sheet: Sheet, edge: string): Stroke {
  return { ends: sheet.graph.extremities(edge), course: sheet.courseOfEdge(edge) };
}

function pointsOf(sheet: Sheet, strokes: Stroke[]): (Point | null)[] {
  const straight = strokes.filter(({ course }) => course.length === 2).map(({ ends }) => ends);
  // The two directions of a street have one line.
  const bent = new Map(
    strokes
      .filter(({ course }) => course.length > 2)
      .map(({ course }) => [course.map(String).sort().join(' '), course]),
  );
  return [...trails(sheet, straight), ...[...bent.values()].flatMap((course) => [...course, null])];
}

/** All edges in grey, with an arrow on each that can be passed one way only. If some get no arrow, all those are darker. */
export function edgeTraces(sheet: Sheet): PlotlyObject[] {
  const { graph } = sheet;
  const strokes = graph.mapEdges((edge) => strokeOf(sheet, edge));
  const trace = (drawn: Stroke[], color: string): PlotlyObject => ({
    type: 'scatter',
    mode: 'lines',
    ...sheet.columns(pointsOf(sheet, drawn)),
    line: { color, width: graph.size > 500 ? 0.8 : 1.2 },
    hoverinfo: 'skip',
    showlegend: false,
  });
  const oneWay = strokes.filter(({ ends: [from, to] }) => !graph.areOutboundNeighbors(to, from));
  if (oneWay.length === 0) return [trace(strokes, EDGE_COLOR)];
  const many = oneWay.length > MAX_ARROWED_EDGES;
  return [
    trace(strokes, EDGE_COLOR),
    ...(many ? [trace(oneWay, ONE_WAY_COLOR)] : []),
    arrowTrace(
      sheet,
      oneWay.map(({ course }) => course),
      many ? ONE_WAY_COLOR : '#999999',
      MAX_ARROWED_EDGES,
      many ? 6 : 9,
    ),
  ];
}

export function edgeGroupTrace(sheet: Sheet, group: EdgeGroup, name: string, position: number): PlotlyObject {
  const strokes = Array.from(checkList(`${name}.edges`, group.edges), (edge, i): Stroke => {
    const field = `${name}.edges[${i}]`;
    if (typeof edge !== 'string') {
      const ends = checkList(field, edge, { length: 2 });
      ends.forEach((node, end) => sheet.at(node, `${field}[${end}]`));
      const [from, to] = ends.map(String);
      const course = sheet.graph.areOutboundNeighbors(from, to) ? sheet.course(from, to) : sheet.course(to, from);
      return { ends: [from, to], course };
    }
    return sheet.graph.hasEdge(edge) ? strokeOf(sheet, edge) : refuse(field, edge, "a pair of nodes or an edge's key");
  });
  return {
    ...{ type: 'scatter', mode: 'lines', hoverinfo: 'skip', ...named(group.name) },
    ...sheet.columns(pointsOf(sheet, strokes)),
    // Wide and pale, so that a route on top of it leaves it visible.
    line: {
      color: colorOf(group.color, position),
      width: group.width ?? (group.dash ? 3 : strokes.length > 150 ? 4 : 8),
      dash: group.dash,
    },
    opacity: group.opacity ?? (group.dash || group.width ? 1 : 0.45),
  };
}
