// The .graph maps of patrolling_sim: a header, then each vertex with its neighbours.
import { fileError, quote } from '../errors.js';
import { plainNumber } from '../tables/cells.js';
import { Draft, type DraftEdge } from './draft.js';

type Arc = DraftEdge & { attributes: { cost: number; length: number; reverseCost?: number } };

/** Each edge is listed from both ends. Where the two costs differ it takes the larger, so that no plan runs late. */
function pairUp(arcs: Arc[]): Arc[] {
  const unpaired = new Map<string, Arc[]>();
  return arcs.filter((arc) => {
    const opposite = unpaired.get(`${arc.target} ${arc.source}`) ?? [];
    const equal = opposite.findIndex((other) => other.attributes.cost === arc.attributes.cost);
    const [twin] = opposite.splice(Math.max(0, equal), 1);
    if (!twin) {
      const ends = `${arc.source} ${arc.target}`;
      arc.directed = arc.source !== arc.target;
      unpaired.set(ends, [...(unpaired.get(ends) ?? []), arc]);
      return true;
    }
    twin.directed = false;
    if (equal < 0) {
      const [cheap, dear] = [twin.attributes, arc.attributes].sort((a, b) => a.cost - b.cost);
      twin.attributes = { ...dear, reverseCost: cheap.cost };
    }
    return false;
  });
}

/** Positions and `length` are in metres; `cost`, the default weight, is in pixels as in the file. */
export function parsePatrolMap(path: string, text: string, keepArcs: boolean): Draft {
  const tokens = text.matchAll(/\S+|\n/g);
  let line = 1;
  const nextToken = (): string | undefined => {
    for (let token = tokens.next(); !token.done; token = tokens.next()) {
      if (token.value[0] !== '\n') return token.value[0];
      line++;
    }
    return undefined;
  };
  const next = (what: string, form: RegExp | undefined): string => {
    const token = nextToken();
    if (token === undefined) throw fileError(path, line, `the file ends where ${what} should be.`);
    if (form ? form.test(token) : !Number.isNaN(plainNumber(token))) return token;
    throw fileError(path, line, `${quote(token)} stands where ${what} should be.`);
  };
  const number = (what: string): number => Number(next(what, undefined));
  const whole = (what: string): number => Number(next(what, /^\d+$/));

  const draft = new Draft(path);
  draft.defaultWeight = 'cost';
  draft.units = { cost: 'pixels', length: 'metres' };
  const count = whole('the number of vertices');
  const [width, height, resolution, left, bottom] = ['width', 'height', 'resolution', 'x offset', 'y offset'].map(
    (name) => number(`the map's ${name}`),
  );
  draft.attributes = { width, height, resolution };
  const arcs: Arc[] = [];
  for (let vertex = 0; vertex < count; vertex++) {
    const source = String(whole("a vertex's id"));
    draft.addNode(source, { x: number('x') * resolution + left, y: number('y') * resolution + bottom }, line);
    for (let neighbours = whole('the number of neighbours'); neighbours > 0; neighbours--) {
      const target = String(whole("a neighbour's id"));
      next('a compass direction', /^([NS][EW]?|[EW])$/i);
      const cost = number('a cost');
      draft.checkRoom(arcs.length, 'edges', line);
      arcs.push({ source, target, directed: true, attributes: { cost, length: cost * resolution }, line });
    }
  }
  if (nextToken() !== undefined) throw fileError(path, line, `the file goes on after its ${count} vertices.`);
  for (const edge of keepArcs ? arcs : pairUp(arcs)) draft.addEdge(edge);
  if (draft.edges.some(({ attributes }) => 'reverseCost' in attributes)) {
    draft.notes.push('Where the two listings of an edge differ, it has the larger cost.');
  }
  return draft;
}
