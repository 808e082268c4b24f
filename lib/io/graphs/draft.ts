// What a format's parser finds, before positions, weights and directions are settled in the same way for all.
import type { Attributes, EdgeRecord } from '../../graph/assemble.js';
import { fileError, quote } from '../errors.js';

export interface DraftEdge extends EdgeRecord {
  line?: number;
  /** The part of a feature's weight that falls to this piece of it. Default: 1. */
  share?: number;
  /** The file says outright whether it is directed, whatever its attributes suggest. */
  stated?: boolean;
}

const MAX_ITEMS = 2_000_000;

export class Draft {
  readonly nodes = new Map<string, Attributes>();
  edges: DraftEdge[] = [];
  /** What was assumed or left out, for the graph's summary. */
  readonly notes: string[] = [];
  /** Notes on what may well be wrong, which are also printed. */
  readonly warnings: string[] = [];
  /** Of the attributes whose unit the format fixes. */
  units: Record<string, string> = {};
  /** The edges made the nodes, so their ends need no check. */
  endsAreNodes = false;
  defaultKeep: 'all' | 'largest' = 'all';
  attributes: Attributes = {};
  /** The weight of this format, if it has one, when the user names none. */
  defaultWeight?: string;
  /** The weight when the user names none and no attribute has a weight's name. */
  fallbackWeight?: string;
  /** Reads a weight that was left as text. Default: as programs write numbers. */
  parseWeight?: (text: string, line: number, what: string) => number;

  constructor(readonly path: string) {}

  addNode(key: string, attributes: Attributes, line?: number): void {
    if (this.nodes.has(key)) throw fileError(this.path, line, `a second node has the id ${quote(key)}.`);
    if (key in Object.prototype) {
      throw fileError(this.path, line, `a node is called ${quote(key)}, which graphology reserves. Rename it.`);
    }
    this.checkRoom(this.nodes.size, 'nodes', line);
    this.nodes.set(key, attributes);
  }

  /** The attributes of a node, which is added if it is new. */
  node(key: string, line?: number): Attributes {
    let attributes = this.nodes.get(key);
    if (!attributes) this.addNode(key, (attributes = {}), line);
    return attributes;
  }

  addEdge(edge: DraftEdge): void {
    this.checkRoom(this.edges.length, 'edges', edge.line);
    this.edges.push(edge);
  }

  checkRoom(count: number, what: string, line?: number): void {
    if (count >= MAX_ITEMS) throw fileError(this.path, line, `there are more ${what} than the limit of ${MAX_ITEMS}.`);
  }
}

export function describeEnds({ source, target }: EdgeRecord): string {
  return `the edge from ${quote(source)} to ${quote(target)}`;
}

/** Every attribute name that is in use, in order of first use. */
export function attributeNames(records: Iterable<Attributes>): string[] {
  const names = new Set<string>();
  for (const record of records) for (const name in record) names.add(name);
  return [...names];
}

export function isRecord(value: unknown): value is Attributes {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isName(value: unknown): value is string | number {
  return typeof value === 'string' || typeof value === 'number';
}

/** Undefined for what is neither true nor false. */
export function truthOf(value: unknown): boolean | undefined {
  const text = String(value).trim();
  return /^(true|yes|1)$/i.test(text) ? true : /^(false|no|0)$/i.test(text) ? false : undefined;
}

/** The names that the ends of an edge go by. */
export const END_NAMES: [string, string][] = [
  ['source', 'target'],
  ['from', 'to'],
  ['init_node', 'term_node'],
  ['from_node', 'to_node'],
  ['from_node_id', 'to_node_id'],
  ['from_id', 'to_id'],
  ['source_id', 'target_id'],
  ['start_node', 'end_node'],
  ['startid', 'endid'],
  ['origin', 'destination'],
  ['source', 'destination'],
  ['src', 'dst'],
  ['node1', 'node2'],
  ['tail', 'head'],
  ['u', 'v'],
];
