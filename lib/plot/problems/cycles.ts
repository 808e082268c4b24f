import { checkList, checkNumber, checkNumbers, checkObject } from '../../core/check.js';
import type { Blockage, Evaluation, Recovery } from '../../problems/cycles/index.js';
import { scatter, type SeriesOptions } from '../charts/series.js';
import type { Figure } from '../figure.js';
import { network, type NetworkOptions, type NodeGroup } from '../network/network.js';
import { INK } from '../theme.js';

/**
 * Draws each gap between two visits to a node, under a mark at its latency. Nodes are in order of urgency.
 * @example plot.revisitGaps(cycles.evaluate({ graph }, walk))
 */
export function revisitGaps(evaluation: Pick<Evaluation, 'nodes' | 'late'>, options: SeriesOptions = {}): Figure {
  const late = new Set(checkList('late', checkObject('evaluation', evaluation).late));
  const nodes = Array.from(checkList('nodes', evaluation.nodes, { minLength: 1 }), (visits, i) => ({
    node: String(checkObject(`nodes[${i}]`, visits).node),
    latency: checkNumber(`nodes[${i}].latency`, visits.latency, { allowInfinity: true }),
    gaps: checkNumbers(`nodes[${i}].gaps`, visits.gaps),
  })).sort((a, b) => a.latency - b.latency);
  const points = nodes.flatMap(({ node, latency, gaps }, x) =>
    [...new Set(gaps)].map((y) => ({ x, y, isLate: late.has(node) && y > latency })),
  );
  const gapSeries = [false, true].map((isLate) => {
    const shown = points.filter((point) => point.isLate === isLate);
    const style = isLate ? { name: 'late', color: '#d55e00' } : { name: 'gap', color: 0 };
    return { ...style, x: shown.map(({ x }) => x), y: shown.map(({ y }) => y) };
  });
  const places = [...nodes.keys()];
  const latencies = { name: 'latency', x: places, y: nodes.map(({ latency }) => latency), color: INK };
  return scatter([...gapSeries.filter(({ x }) => x.length > 0), { ...latencies, symbol: 'triangle-down' }], {
    x: { label: 'Node', ...(nodes.length <= 40 && { ticks: places, tickLabels: nodes.map(({ node }) => node) }) },
    y: 'Time between visits',
    ...checkObject('options', options),
  });
}

/**
 * A blockage on its map, with the old walk or, given a recovery, the new one and the nodes that it fails.
 * @example plot.recoveryMap(blockage, await cycles.recover(blockage))
 */
export function recoveryMap(
  blockage: Pick<Blockage, 'graph' | 'walk' | 'blocked'>,
  recovery?: Pick<Recovery, 'walk' | 'late' | 'dropped' | 'unreachable'>,
  options: NetworkOptions = {},
): Figure {
  const { graph, walk: old, blocked } = checkObject('blockage', blockage);
  const {
    walk = old,
    late = [],
    dropped = [],
    unreachable = [],
  } = recovery === undefined ? {} : checkObject('recovery', recovery);
  const groups: NodeGroup[] = [
    { name: 'late', nodes: late, color: '#e69f00' },
    { name: 'dropped', nodes: dropped, color: '#000000', symbol: 'x' },
    { name: 'unreachable', nodes: unreachable, color: '#888888', symbol: 'square' },
  ];
  return network(graph, {
    route: walk,
    edges: [{ name: 'blocked', edges: blocked, color: '#d55e00', dash: 'dot', width: 5 }],
    nodes: groups.filter(({ name, nodes }) => checkList(`recovery.${name}`, nodes).length > 0),
    ...checkObject('options', options),
  });
}
