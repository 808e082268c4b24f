// GML: nested lists of keys and values.
import { decodeHTMLStrict } from 'entities/decode';
import type { Attributes } from '../../graph/assemble.js';
import { fileError, quote } from '../errors.js';
import { plainNumber } from '../tables/cells.js';
import { Draft, truthOf } from './draft.js';

interface Entry {
  key: string;
  line: number;
  /** A scalar as written, with any quotes. */
  value: string | Entry[];
}

const MAX_DEPTH = 100;

function parseEntries(path: string, text: string): Entry[] {
  const top: Entry[] = [];
  const open: Entry[] = [{ key: '', line: 1, value: top }];
  let line = 1;
  let key: string | undefined;
  for (const [token] of text.matchAll(/\n|#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g)) {
    if (token === '\n') line++;
    else if (token.startsWith('#')) continue;
    else if (key === undefined) {
      if (token === ']' && open.length > 1) open.pop();
      else if (/^[\p{L}_]/u.test(token)) key = token;
      else throw fileError(path, line, `${quote(token)} stands where a key should.`);
    } else {
      if (token === ']') throw fileError(path, line, `${quote(key)} has no value.`);
      if (/^"([^"]*)$/.test(token)) throw fileError(path, line, 'a quote opens here and is never closed.');
      const entry: Entry = { key, line, value: token === '[' ? [] : token };
      (open.at(-1)!.value as Entry[]).push(entry);
      if (token === '[' && open.push(entry) > MAX_DEPTH)
        throw fileError(path, line, 'the lists are nested too deeply.');
      if (token.includes('\n')) line += token.split('\n').length - 1;
      key = undefined;
    }
  }
  if (open.length > 1)
    throw fileError(path, open.at(-1)!.line, `the file ends inside this ${quote(open.at(-1)!.key)}.`);
  return top;
}

function textOf(token: string): string {
  if (!token.startsWith('"')) return token;
  return token.slice(1, -1).replace(/&(?:#(\d+|x[\da-f]+)|\w+);/gi, (whole, code?: string) => {
    const point = Number(`0${code}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : decodeHTMLStrict(whole);
  });
}

function valueOf({ value }: Entry): unknown {
  if (typeof value !== 'string') return attributesOf(value);
  if (/^[-+]?INF$/i.test(value)) return value.startsWith('-') ? -Infinity : Infinity;
  const number = plainNumber(value);
  return Number.isNaN(number) ? textOf(value) : number;
}

/** A key that repeats gives a list, which is how NetworkX writes one. */
function attributesOf(entries: Entry[], except: string[] = []): Attributes {
  const lists = new Map<string, unknown[]>();
  for (const entry of entries) {
    if (except.includes(entry.key.toLowerCase())) continue;
    if (!lists.has(entry.key)) lists.set(entry.key, []);
    lists.get(entry.key)!.push(valueOf(entry));
  }
  return Object.fromEntries([...lists].map(([key, values]) => [key, values.length === 1 ? values[0] : values]));
}

function listsCalled(entries: Entry[], name: string): { line: number; entries: Entry[] }[] {
  return entries.flatMap(({ key, line, value }) =>
    key.toLowerCase() === name && typeof value !== 'string' ? [{ line, entries: value }] : [],
  );
}

/** Nodes are keyed by id, since labels repeat in real files. */
export function parseGml(path: string, text: string): Draft {
  const [graph, second] = listsCalled(parseEntries(path, text), 'graph');
  if (!graph) throw fileError(path, undefined, 'this GML has no graph [ … ].');
  if (second) throw fileError(path, second.line, 'a second graph starts here. Keep one graph in a file.');
  const scalar = (entries: Entry[], name: string): string | undefined => {
    const value = entries.find(({ key }) => key.toLowerCase() === name)?.value;
    return typeof value === 'string' ? textOf(value) : undefined;
  };
  const required = (entries: Entry[], name: string, line: number): string => {
    const value = scalar(entries, name);
    if (value === undefined) throw fileError(path, line, `this item has no ${name}.`);
    return value;
  };

  const draft = new Draft(path);
  draft.attributes = attributesOf(graph.entries, ['node', 'edge', 'directed', 'multigraph']);
  const allDirected = truthOf(scalar(graph.entries, 'directed')) ?? false;
  for (const { entries, line } of listsCalled(graph.entries, 'node')) {
    draft.addNode(required(entries, 'id', line), attributesOf(entries, ['id']), line);
  }
  for (const { entries, line } of listsCalled(graph.entries, 'edge')) {
    draft.addEdge({
      source: required(entries, 'source', line),
      target: required(entries, 'target', line),
      directed: truthOf(scalar(entries, 'directed')) ?? allDirected,
      attributes: attributesOf(entries, ['source', 'target', 'directed']),
      line,
    });
  }
  return draft;
}
