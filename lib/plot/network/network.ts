import { checkList, checkObject, refuse } from '../../core/check.js';
import { type Graph, isGraph } from '../../core/graphology.js';
import { formatNumber } from '../../core/text.js';
import type { FloorPlan } from '../../graph/maps/floor-plan.js';
import type { Figure } from '../figure.js';
import { type AxesOptions, compose, itemsOf, legendEntries, named } from '../layout.js';
import type { PlotlyObject } from '../plotly.js';
import { literal, roughWidth } from '../text.js';
import { type Color, colorOf, type MarkerSymbol, MUTED, SYMBOLS, WIDTH } from '../theme.js';
import { type EdgeGroup, edgeGroupTrace, edgeTraces } from './edges.js';
import { floorOf, floorTraces } from './floor.js';
import { type Label, labelTrace } from './labels.js';
import { cornersOf, type Region, regionTraces } from './regions.js';
import { type Route, routeTraces } from './routes.js';
import { type NodeKey, Sheet } from './sheet.js';

/** Nodes that are marked alike, such as the depots. */
export interface NodeGroup {
  name?: string;
  nodes: readonly NodeKey[];
  color?: Color;
  symbol?: MarkerSymbol;
  /** In pixels: one size, or one for each node. */
  size?: number | readonly number[];
}

/** The name of the attribute to show, or a function of the key and the attributes. */
export type Labels = string | ((key: string, attributes: Record<string, unknown>) => string | number | undefined);

export interface NetworkOptions extends AxesOptions {
  /** One route, as the nodes in the order of their visits. */
  route?: readonly NodeKey[];
  routes?: readonly (Route | readonly NodeKey[])[];
  nodes?: readonly NodeGroup[];
  edges?: readonly EdgeGroup[];
  regions?: readonly Region[];
  /** `true` shows the keys. Default: true for up to 30 nodes. */
  nodeLabels?: boolean | Labels;
  /** `true` shows the weights. */
  edgeLabels?: boolean | Labels;
  /** Whether every node gets a dot. Default: true for up to 400 nodes, and for a graph without edges. */
  showNodes?: boolean;
  /** Whether every edge gets a line. Default: true. */
  showEdges?: boolean;
  /** The plan to draw behind the graph, or `false` for none. Default: the one that the graph was made from. */
  floorPlan?: FloorPlan | false;
}

const MAX_LABELLED_NODES = 30;
const MAX_DOTTED_NODES = 400;
const PLAIN = { type: 'scatter', showlegend: false };

function labelOf(name: string, labels: Labels, key: string, attributes: Record<string, unknown>): string {
  if (typeof labels !== 'string' && typeof labels !== 'function')
    refuse(name, labels, "true, false, an attribute's name or a function");
  const label =
    typeof labels === 'string' ? (attributes[labels] as string | number | undefined) : labels(key, attributes);
  return literal(typeof label === 'number' ? formatNumber(label, 3) : (label ?? ''));
}

function nodeTrace(sheet: Sheet, nodes: readonly NodeKey[], name: string, marker: PlotlyObject): PlotlyObject {
  const points = Array.from(checkList(name, nodes), (node, i) => sheet.at(node, `${name}[${i}]`));
  return {
    ...PLAIN,
    mode: 'markers',
    ...sheet.columns(points),
    text: Array.from(nodes, literal),
    hoverinfo: 'text',
    marker,
  };
}

function nodeLabelsOf(sheet: Sheet, labels: Labels): Label[] {
  const all = sheet.graph.mapNodes((node, attributes) => ({
    at: sheet.at(node),
    text: labelOf('nodeLabels', labels, node, attributes),
  }));
  return all.filter(({ text }) => text !== '');
}

/** About the pixels to a unit of x, once plotly has taken room for the margins, the title and the legend. */
function scaleOf(sheet: Sheet, data: PlotlyObject[], options: NetworkOptions): number {
  const legend = options.legend !== 'none' && legendEntries(data).length > 0 ? 110 : 0;
  const width = Number(options.width ?? WIDTH) - 40 - legend;
  const height = Number(options.height ?? frameLayout(sheet, options).height) - (options.title ? 62 : 40);
  return 0.88 * Math.min(width / (sheet.width || sheet.size), height / (sheet.height || 1e-3 * sheet.size));
}

function edgeAnnotations(sheet: Sheet, labels: Labels): PlotlyObject[] {
  const { graph } = sheet;
  const all = graph.mapEdges((edge, attributes) => {
    const text = labelOf('edgeLabels', labels, edge, attributes);
    const middle = sheet.along(sheet.courseOfEdge(edge), 0.5);
    const [x, y] = middle.point;
    // To the right of its edge, a label leaves routes and the label of the opposite edge clear.
    const angle = (middle.angle * Math.PI) / 180;
    const xshift = Math.round((7 + roughWidth(text, 11) / 2) * Math.cos(angle));
    const yshift = Math.round(-12 * Math.sin(angle));
    return { x, y, xref: 'x', yref: 'y', xshift, yshift, text, showarrow: false, font: { size: 11, color: MUTED } };
  });
  return all.filter(({ text }) => text !== '');
}

function routesOf({ route, routes }: NetworkOptions): [Route, string][] {
  const several = Array.from(checkList('routes', routes ?? []), (item, i): [Route, string] => [
    Array.isArray(item) ? { name: `Route ${i + 1}`, walk: item } : checkObject(`routes[${i}]`, item as Route),
    `routes[${i}]`,
  ]);
  return route ? [[{ walk: route }, 'route'], ...several] : several;
}

/** Plotly gives an axis with one value a range of 2, in which a small drawing on one line would shrink to a dot. */
function breadthTraces(sheet: Sheet): PlotlyObject[] {
  if ((sheet.width === 0) === (sheet.height === 0) || sheet.size > 2 || sheet.graph.order === 0) return [];
  const [x, y] = sheet.at(sheet.graph.nodes()[0]);
  const reach = sheet.size / 50;
  const corners = sheet.columns([
    [x - reach, y - reach],
    [x + reach, y + reach],
  ]);
  return [{ ...PLAIN, mode: 'markers', ...corners, marker: { opacity: 0 }, hoverinfo: 'skip' }];
}

function frameLayout(sheet: Sheet, options: NetworkOptions): PlotlyObject {
  const visible = options.x !== undefined || options.y !== undefined;
  const axis = { visible, showgrid: false, constrain: visible ? 'domain' : 'range' };
  const shape = sheet.width > 0 ? sheet.height / sheet.width : 1;
  return {
    height: Math.round(Math.min(580, Math.max(260, 620 * shape + (visible ? 110 : 70)))),
    margin: visible ? {} : { l: 16, r: 24, b: 16 },
    xaxis: axis,
    yaxis: { ...axis, scaleanchor: 'x', scaleratio: sheet.stretch },
  };
}

/**
 * Draws a network to scale, with routes, marked nodes and edges, and regions behind it. Nodes are at their attributes
 * `x` and `y` (longitude and latitude if the graph's attribute `coordinates` is `'geographic'`); without them the layout
 * is automatic, and always the same. Edges follow their `geometry`, one-way edges have arrows, and a graph that was
 * made from a floor plan is drawn on it. Axes are shown if the option `x` or `y` is given.
 * @example
 * plot.network(graph, { route: walk, nodes: [{ name: 'depot', nodes: ['a'] }], edges: [{ name: 'required', edges }] });
 */
export function network(graph: Graph, options: NetworkOptions = {}): Figure {
  if (!isGraph(graph)) refuse('graph', graph, 'a graphology graph');
  const {
    nodeLabels = graph.order <= MAX_LABELLED_NODES,
    showNodes = graph.order <= MAX_DOTTED_NODES || graph.size === 0,
    showEdges = true,
    edgeLabels,
  } = checkObject('options', options);
  const regions = itemsOf('regions', options.regions).map(([region, name]) => ({
    region,
    corners: cornersOf(region, name),
  }));
  const carried = graph.getAttribute('floorPlan') as FloorPlan | undefined;
  const plan = options.floorPlan ?? (carried?.cells ? carried : false);
  const floor = plan === false ? undefined : floorOf(plan);
  const sheet = new Sheet(graph, [...regions.flatMap(({ corners }) => corners), ...(floor?.corners ?? [])]);
  const routes = routesOf(options);
  const edgeGroups = itemsOf('edges', options.edges);
  // The first colour is left to a route even if there is none, so that groups look the same with and without one.
  const firstColor = Math.max(1, routes.length);
  const nodeGroups = itemsOf('nodes', options.nodes).map(([group, name], i) => ({
    ...nodeTrace(sheet, group.nodes, `${name}.nodes`, {
      color: colorOf(group.color, firstColor + edgeGroups.length + i),
      symbol: group.symbol ?? SYMBOLS[i % SYMBOLS.length],
      size: group.size ?? (group.nodes?.length > 60 ? 7 : 11),
      opacity: 1,
      line: { color: '#ffffff', width: group.symbol?.endsWith?.('-open') ? 2 : 0.8 },
    }),
    ...named(group.name),
  }));
  const dot = { color: MUTED, size: graph.order > 100 ? 3.5 : 6 };
  const data = [
    ...regionTraces(sheet, regions),
    ...(showEdges ? edgeTraces(sheet) : []),
    ...edgeGroups.map(([group, name], i) => edgeGroupTrace(sheet, group, name, firstColor + i)),
    ...routeTraces(sheet, routes),
    ...(showNodes ? [nodeTrace(sheet, graph.nodes(), 'nodes', dot)] : []),
    ...nodeGroups,
  ];
  if (nodeLabels) {
    const labels = nodeLabelsOf(sheet, nodeLabels === true ? (key) => key : nodeLabels);
    data.push(labelTrace(sheet, labels, data, scaleOf(sheet, data, options)));
  }
  // After the labels, which need not keep clear of the walls.
  data.unshift(...(floor ? floorTraces(sheet, floor) : []));
  data.push(...breadthTraces(sheet));
  const annotations = edgeLabels ? edgeAnnotations(sheet, edgeLabels === true ? 'weight' : edgeLabels) : [];
  return compose(data, options, { ...frameLayout(sheet, options), annotations });
}
