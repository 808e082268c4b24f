import { checkList, checkNumber, checkNumbers, checkObject } from '../../core/check.js';
import type { Evaluation } from '../../problems/cycles/index.js';
import { scatter, type SeriesOptions } from '../charts/series.js';
import type { Figure } from '../figure.js';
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
