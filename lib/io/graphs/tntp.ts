// TNTP, the format of the Transportation Networks for Research collection.
import { maximum, minimum } from '../../core/numbers.js';
import { fileError, quote } from '../errors.js';
import { simplify } from '../names.js';
import { plainNumber } from '../tables/cells.js';
import { Draft } from './draft.js';

const LINK_FIELDS = ['capacity', 'length', 'free_flow_time', 'b', 'power', 'speed', 'toll', 'link_type'];

const OTHER_NAMES: Record<string, string> = { speedlimit: 'speed', type: 'link_type', fftt: 'free_flow_time' };

/** The names of a link's fields after its ends: from the `~` header, if that names them all, and in their usual spelling. */
function linkFields(text: string, count: number): string[] {
  const header = /^[ \t]*~[ \t]*((?:init|tail|from).*)$/im.exec(text)?.[1].replace(/;\s*$/, '').trim() ?? '';
  const names = [/\s*\t\s*/, /\s{2,}/, /\s+/].map((gap) => header.split(gap)).find((list) => list.length === count);
  const spelt = (name: string): string =>
    LINK_FIELDS.find((field) => simplify(field) === simplify(name)) ?? OTHER_NAMES[simplify(name)] ?? name;
  return names ? names.slice(2).map(spelt) : LINK_FIELDS;
}

const valueOf = (field: string): number => (/^inf(inity)?$/i.test(field) ? Infinity : plainNumber(field));

function dataLines(text: string): { line: number; fields: string[] }[] {
  return text
    .split('\n')
    .map((content, i) => ({ line: i + 1, fields: content.match(/[^\s;]+/g) ?? [] }))
    .filter(({ fields }) => fields.length > 0 && !/^[<~]/.test(fields.join('')));
}

function numbersOf(path: string, line: number, fields: string[], fewest: number, what: string): number[] {
  const bad = fields.find((field) => Number.isNaN(valueOf(field)));
  if (bad !== undefined) throw fileError(path, line, `${quote(bad)} is not a number.`);
  if (fields.length < fewest) throw fileError(path, line, `${what} needs ${fewest} numbers, but has ${fields.length}.`);
  return fields.map(valueOf);
}

export function parseTntp(path: string, text: string): Draft {
  const declared = (name: string): number | undefined => {
    const value = new RegExp(`<${name}>[ \\t]*(\\d+)`, 'i').exec(text)?.[1];
    return value === undefined ? undefined : Number(value);
  };
  const [nodeCount, linkCount] = [declared('NUMBER OF NODES'), declared('NUMBER OF LINKS')];
  if (nodeCount === undefined && linkCount === undefined) {
    throw fileError(path, undefined, 'there is no <NUMBER OF LINKS>. Read the file whose name ends in _net.tntp.');
  }
  const draft = new Draft(path);
  draft.defaultWeight = 'length';
  draft.checkRoom(nodeCount ?? 0, 'nodes');
  const links = dataLines(text).map(({ line, fields }) => ({
    line,
    values: numbersOf(path, line, fields, 4, 'a link'),
  }));
  if (links.length === 0 && linkCount !== 0) throw fileError(path, undefined, 'the file ends before its first link.');
  if (links.length > 1 && /\d[ \t]*;\n[ \t]*\d[^;\n]*$/.test(text.slice(-1000))) {
    throw fileError(path, links.at(-1)!.line, 'the file ends in the middle of this link, before its semicolon.');
  }
  if (links.length !== (linkCount ?? links.length)) {
    throw fileError(path, undefined, `<NUMBER OF LINKS> is ${linkCount}, but the file has ${links.length}.`);
  }

  // Nodes are numbered from 1 in most files; in the others only those on a link are known.
  const linked = new Set(links.flatMap(({ values }) => values.slice(0, 2)));
  if (maximum(linked) <= (nodeCount ?? 0) && minimum(linked) >= 1)
    for (let id = 1; id <= nodeCount!; id++) linked.add(id);
  const firstThru = declared('FIRST THRU NODE') ?? 1;
  for (const id of [...linked].sort((a, b) => a - b)) {
    draft.addNode(String(id), id >= 1 && id < firstThru ? { zone: true } : {});
  }
  const names = linkFields(text, links[0]?.values.length ?? 0);
  for (const { line, values } of links) {
    const attributes = Object.fromEntries(names.slice(0, values.length - 2).map((name, i) => [name, values[i + 2]]));
    draft.addEdge({ source: String(values[0]), target: String(values[1]), directed: true, attributes, line });
  }
  return draft;
}

/** Adds the positions in a node file. It names no unit: degrees are known by a town's extent, far from (0, 0). */
export function addTntpNodes(draft: Draft, path: string, text: string): void {
  const rows = dataLines(text)
    .filter(({ fields }, i) => i > 0 || !Number.isNaN(plainNumber(fields[0])))
    .map(({ line, fields }) => numbersOf(path, line, fields.slice(0, 3), 3, 'a node'));
  for (const [id, x, y] of rows) Object.assign(draft.node(String(id)), { x, y });
  const isTown = (axis: number, limit: number): boolean => {
    const sizes = rows.map((row) => Math.abs(row[axis]));
    return maximum(sizes) <= limit && maximum(sizes) - minimum(sizes) < 3;
  };
  if (isTown(1, 180) && isTown(2, 90) && rows.some(([, x, y]) => Math.hypot(x, y) > 15)) {
    draft.attributes.coordinates = 'geographic';
  }
}
