// Which way edges lead, where attributes say so. No value that is not understood passes as two-way.
import type { Attributes } from '../../graph/assemble.js';
import { counted } from '../../graph/summary.js';
import { fileError, quote } from '../errors.js';
import { matching } from '../names.js';
import { attributeNames, describeEnds, type Draft, type DraftEdge, isName } from './draft.js';
import { toNumber } from './positions.js';

export const DIRECTIONS = ['forward', 'backward', 'both', 'closed'] as const;

/** `'forward'` is from the source to the target, or along the line as drawn. A `'closed'` edge is left out. */
export type Direction = (typeof DIRECTIONS)[number];

export interface DirectionOptions {
  /** Makes every edge one-way from its source, or every edge two-way. Default: as the file says; CSV is two-way. */
  directed?: boolean;
  /** What the values of a column or property `oneway` mean, where they are not the usual ones: `{ T: 'forward', F: 'both' }`. */
  oneway?: Record<string, Direction>;
}

const USUAL: [RegExp, Direction][] = [
  [/^(yes|y|true|1(\.0)?|ft|forward)$/, 'forward'],
  [/^(-1(\.0)?|reverse|tf|backward)$/, 'backward'],
  [/^(no|n|false|0(\.0)?|b|both|alternating)$/, 'both'],
];

/** OpenStreetMap's values of `oneway`, and those of GIS programs that have one meaning only. */
export function usualDirection(value: string): Direction | undefined {
  return USUAL.find(([form]) => form.test(value.toLowerCase()))?.[1];
}

/** OpenStreetMap leaves `oneway` off these. */
export function isOneWayByKind({ junction, highway }: Attributes): boolean {
  return junction === 'roundabout' || junction === 'circular' || highway === 'motorway';
}

/** F and T are "from" and "to" beside B, but else may be false and true. N is "no", but beside FT "no entry". */
function meaningOf(value: string, all: Set<string>): Direction | undefined {
  if (/^[FT]$/.test(value) && all.has('B')) return value === 'F' ? 'forward' : 'backward';
  return value === 'N' && (all.has('FT') || all.has('TF')) ? undefined : usualDirection(value);
}

function followOneWay(draft: Draft, open: DraftEdge[], name: string | undefined, options: DirectionOptions): void {
  const valueOf = ({ attributes }: DraftEdge): string => {
    const value = name === undefined ? '' : (attributes[name] ?? '');
    return isName(value) ? String(value).trim() : JSON.stringify(value);
  };
  const all = new Set(open.map((edge) => valueOf(edge).toUpperCase()));
  const given = new Map(Object.entries(options.oneway ?? {}));
  const closed = new Set<DraftEdge>();
  let implied = 0;
  for (const edge of open) {
    const value = valueOf(edge);
    if (value === '') {
      if (isOneWayByKind(edge.attributes)) [edge.directed, implied] = [true, implied + 1];
      continue;
    }
    const direction = given.get(value) ?? meaningOf(value.toUpperCase(), all);
    if (direction === undefined && options.directed !== false) {
      const cause = `${name} of ${describeEnds(edge)} is ${quote(value)}, whose meaning is not certain.`;
      const advice = `Pass oneway: { ${quote(value)}: … } with 'forward', 'backward', 'both' or 'closed'.`;
      throw fileError(draft.path, edge.line, `${cause} ${advice}`);
    }
    edge.directed = direction !== 'both';
    if (direction === 'backward') [edge.source, edge.target] = [edge.target, edge.source];
    if (direction === 'closed') closed.add(edge);
  }
  if (name !== undefined) draft.notes.push(`Directions are from ${quote(name)}.`);
  if (implied > 0)
    draft.notes.push(`Taken as one-way, being on roundabouts or motorways: ${counted(implied, 'edge')}.`);
  if (closed.size === 0) return;
  draft.edges = draft.edges.filter((edge) => !closed.has(edge));
  draft.notes.push(`Left out as closed: ${counted(closed.size, 'edge')}.`);
}

/** OSMnx lists a two-way street once in each direction, unless its graph was made undirected. */
function keepListedDirections(draft: Draft, open: DraftEdge[]): void {
  const listed = new Set(open.map(({ source, target }) => `${source}\n${target}`));
  const twoWay = open.filter(({ directed }) => !directed);
  const paired = twoWay.filter(({ source, target }) => listed.has(`${target}\n${source}`));
  if (2 * paired.length <= twoWay.length) return;
  for (const edge of paired) edge.directed = true;
  draft.notes.push('Two-way streets are listed in both directions, as by OSMnx, so each listing is one-way.');
}

/** Not `reverseCost`, which an edge of a patrolling_sim map may have. */
const REVERSE = /^reverse[\s_-]+(?=cost)/i;

/** pgRouting gives each direction its cost, and a negative one where there is no way. False without such costs. */
function splitByCosts(draft: Draft, names: string[], keepArcs: boolean): boolean {
  const pairs = names.flatMap((back) =>
    REVERSE.test(back) ? matching(names, back.replace(REVERSE, '')).map((forth) => [forth, back]) : [],
  );
  if (pairs.length === 0) return false;
  const listed = draft.edges;
  draft.edges = [];
  for (const edge of listed) {
    const costs = pairs.map((pair) =>
      pair.map((name) => {
        const [value, what] = [edge.attributes[name], `${name} of ${describeEnds(edge)}`];
        const cost =
          typeof value === 'string' && draft.parseWeight ? draft.parseWeight(value, edge.line!, what) : toNumber(value);
        if (Number.isNaN(cost))
          throw fileError(draft.path, edge.line, `${what} must be a number, negative where there is no way.`);
        return cost;
      }),
    );
    const alike = !keepArcs && costs.every(([forth, back]) => forth === back);
    for (const side of alike ? [0] : [0, 1]) {
      if (costs[0][side] < 0) continue;
      const attributes = { ...edge.attributes };
      pairs.forEach(([forth, back], i) => {
        attributes[forth] = costs[i][side];
        delete attributes[back];
      });
      const [source, target] = side === 0 ? [edge.source, edge.target] : [edge.target, edge.source];
      draft.addEdge({ ...edge, source, target, directed: !alike, attributes });
    }
  }
  draft.notes.push(
    `The way back costs ${quote(pairs[0][1])}, and a negative cost closes its direction, as in pgRouting.`,
  );
  return true;
}

/** For formats with no directions of their own. Edges that are `stated` keep theirs. */
export function settleDirections(draft: Draft, options: DirectionOptions): Draft {
  const open = draft.edges.some((edge) => edge.stated) ? draft.edges.filter((edge) => !edge.stated) : draft.edges;
  if (open.length === 0) return draft;
  const names = attributeNames(open.map((edge) => edge.attributes));
  if (splitByCosts(draft, names, options.directed === true)) return draft;
  const [oneWay] = matching(names, 'oneway');
  if (oneWay ?? (names.includes('junction') || names.includes('highway'))) followOneWay(draft, open, oneWay, options);
  if (oneWay && (names.includes('key') || names.includes('reversed'))) keepListedDirections(draft, open);
  if (options.directed !== undefined || draft.edges.some((edge) => edge.directed) || oneWay) return draft;
  const hint = names.find(
    (name) =>
      /^(dir|direction|type)$/i.test(name) &&
      (!/type/i.test(name) || open.some(({ attributes }) => attributes[name] === 'Directed')),
  );
  if (hint)
    draft.warnings.push(
      `${quote(hint)} is not read as a direction: every edge is two-way. Rename it to oneway, or pass directed.`,
    );
  else draft.notes.push('The file gives no directions, so every edge is taken as two-way.');
  return draft;
}
