import { fileError, quote } from '../errors.js';
import { type Draft, isName } from './draft.js';

/** NetworkX numbers the nodes of a GML file afresh, and keeps their own numbers as labels. */
function warnOfLabels(draft: Draft): void {
  const nodes = [...draft.nodes];
  if (!nodes.every(([id, { label }]) => isName(label) && /^\d+$/.test(`${id}${label}`))) return;
  const other = nodes.find(([id, { label }]) => String(label) !== id);
  if (!other) return;
  const cause = `Nodes are named by id, but their labels are other numbers: node ${other[0]} has the label ${String(other[1].label)}.`;
  draft.warnings.push(`${cause} Pass nodeKey: 'label' to go by the labels, or nodeKey: 'id'.`);
}

/** Renames the nodes by one of their attributes. */
export function settleKeys(draft: Draft, nodeKey: string | undefined): void {
  if (nodeKey === undefined)
    return draft.nodes.values().next().value?.label === undefined ? undefined : warnOfLabels(draft);
  if (nodeKey === 'id') return;
  const nodes = [...draft.nodes];
  const names = new Map<string, string>();
  draft.nodes.clear();
  for (const [id, attributes] of nodes) {
    const name = attributes[nodeKey];
    if (!isName(name))
      throw fileError(draft.path, undefined, `node ${quote(id)} has no ${quote(nodeKey)} to be named by.`);
    if (draft.nodes.has(String(name))) {
      throw fileError(
        draft.path,
        undefined,
        `two nodes have the ${nodeKey} ${quote(String(name))}, so it cannot name them.`,
      );
    }
    draft.addNode(String(name), attributes);
    names.set(id, String(name));
  }
  for (const edge of draft.edges) [edge.source, edge.target] = [names.get(edge.source)!, names.get(edge.target)!];
}
