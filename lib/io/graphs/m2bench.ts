// The graphs of the M2Bench patrolling benchmark: node names, arcs with `from` and `to`, and priorities in `phi`.
import type { Attributes } from '../../graph/assemble.js';
import { fileError, quote } from '../errors.js';
import { Draft, type DraftEdge, isName, isRecord } from './draft.js';

export function isM2Bench({ nodes, edges }: Attributes): boolean {
  return (
    Array.isArray(nodes) && nodes.every(isName) && Array.isArray(edges) && isRecord(edges[0]) && 'from' in edges[0]
  );
}

/** Each direction is listed. Two opposite arcs of one weight become a two-way edge, unless `keepArcs`. */
export function parseM2Bench(path: string, document: Attributes, keepArcs: boolean): Draft {
  const draft = new Draft(path);
  for (const node of document.nodes as (string | number)[]) draft.addNode(String(node), {});
  const { phi = {} } = document;
  if (typeof phi !== 'object' || phi === null) throw fileError(path, undefined, '"phi" must give priorities by node.');
  for (const [node, priority] of Object.entries(phi)) {
    if (!draft.nodes.has(node)) throw fileError(path, undefined, `"phi" names ${quote(node)}, which is not a node.`);
    if (typeof priority !== 'number') throw fileError(path, undefined, `"phi" of ${quote(node)} must be a number.`);
    draft.node(node).priority = priority;
  }
  const unpaired = new Map<string, DraftEdge>();
  (document.edges as unknown[]).forEach((item, i) => {
    const { from, to, ...attributes } = isRecord(item) ? item : ({} as Attributes);
    if (!isName(from) || !isName(to)) throw fileError(path, undefined, `edges[${i}] needs "from" and "to".`);
    const [source, target] = [String(from), String(to)];
    const opposite = JSON.stringify([target, source, attributes.weight]);
    const twin = keepArcs ? undefined : unpaired.get(opposite);
    if (twin) {
      twin.directed = false;
      unpaired.delete(opposite);
      return;
    }
    const edge = { source, target, directed: source !== target, attributes };
    unpaired.set(JSON.stringify([source, target, attributes.weight]), edge);
    draft.addEdge(edge);
  });
  return draft;
}
