import { describeValue } from '../../core/check.js';
import { fileError, quote } from '../errors.js';
import { courseOf, lineLength, type Point, positionOf } from '../../graph/geometry.js';
import { listNames, matching, simplify } from '../names.js';
import { attributeNames, describeEnds, type Draft, type DraftEdge } from './draft.js';
import { toNumber } from './positions.js';

const USUAL = /^(weight|length|cost|time|distance)$/;
const LIKELY =
  /^(weight|length|cost|time|distance|dist|traveltime|duration)(m|km|mi|ft|s|sec|min|h|metres|meters|miles|seconds|minutes|hours)?$/;

/** The attributes that the user may mean by `wanted` or, with none, that are named like a weight. */
export function weightCandidates(names: readonly string[], wanted?: string): string[] {
  if (wanted !== undefined) return matching(names, wanted);
  const like = (form: RegExp): string[] => names.filter((name) => form.test(simplify(name)));
  return [matching(names, 'weight'), like(USUAL), like(LIKELY)].find((found) => found.length > 0) ?? [];
}

function fromAttribute(draft: Draft, edge: DraftEdge, name: string): number {
  const value = edge.attributes[name];
  const what = `${name} of ${describeEnds(edge)}`;
  const weight =
    typeof value === 'string' && draft.parseWeight ? draft.parseWeight(value, edge.line!, what) : toNumber(value);
  if (!(weight >= 0 && weight < Infinity)) {
    const found = value === undefined ? 'missing' : describeValue(value);
    const measurable = value === undefined && positionOf(draft.node(edge.source)) !== undefined;
    const advice = measurable ? " To measure every edge on the map, pass weight: 'coordinates'." : '';
    throw fileError(draft.path, edge.line, `${what} is ${found}, but must be a finite number of at least 0.${advice}`);
  }
  return (edge.attributes[name] = weight * (edge.share ?? 1));
}

function fromCoordinates(draft: Draft, edge: DraftEdge): number {
  const [from, to] = [edge.source, edge.target].map((key): Point => {
    const position = positionOf(draft.node(key));
    if (position) return position;
    const cause = `node ${quote(key)} has no position, so ${describeEnds(edge)} has no length.`;
    throw fileError(draft.path, edge.line, `${cause} Give positions with the option nodes, or pass weight: 'hops'.`);
  });
  return lineLength(courseOf(edge.attributes, from, to), draft.attributes.coordinates === 'geographic');
}

function chooseMeasure(draft: Draft, wanted: string | undefined): (edge: DraftEdge) => number {
  const names = attributeNames(draft.edges.map((edge) => edge.attributes));
  const found = weightCandidates(names, wanted);
  const tell = (source: string): unknown => draft.notes.unshift(`The weight is ${source}.`);
  if (found.length === 1) {
    tell(`${quote(found[0])}, in ${Object.hasOwn(draft.units, found[0]) ? draft.units[found[0]] : "the file's unit"}`);
    return (edge) => fromAttribute(draft, edge, found[0]);
  }
  if (found.length > 1) {
    const cause = `the weight could be any of ${listNames(found)}. Choose one, as in weight: ${quote(found[0])}.`;
    throw fileError(draft.path, undefined, cause);
  }
  const rule = wanted ?? draft.fallbackWeight;
  if (rule === 'hops') {
    tell('1 for each edge');
    return () => 1;
  }
  if (rule === 'coordinates') {
    tell(
      `the length on the map, in ${draft.attributes.coordinates === 'geographic' ? 'metres' : 'the unit of x and y'}`,
    );
    return (edge) => fromCoordinates(draft, edge);
  }
  const lack = wanted === undefined ? 'weight, length, cost, time or distance' : `attribute ${quote(wanted)}`;
  const choices = names.length > 0 ? `one of ${listNames(names)}, or to ` : '';
  const advice = `Set the option weight to ${choices}'coordinates' or 'hops'.`;
  throw fileError(draft.path, draft.edges[0].line, `the edges have no ${lack}. ${advice}`);
}

/** Sets `weight` on every edge, or refuses the first that has none. */
export function settleWeights(draft: Draft, wanted: string | undefined): void {
  if (draft.edges.length === 0) return;
  const measure = chooseMeasure(draft, wanted ?? draft.defaultWeight);
  for (const edge of draft.edges) edge.attributes.weight = measure(edge);
  // It holds every row of a table, which must not stay in memory while the graph is built.
  draft.parseWeight = undefined;
}
