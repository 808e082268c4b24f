// Splits a TSPLIB file (Reinelt, "TSPLIB 95") into its headers and its sections of numbers.
import type { InputError } from '../../core/errors.js';
import { fileError, quote } from '../errors.js';

const HEADERS = new Set([
  'NAME',
  'TYPE',
  'COMMENT',
  'DIMENSION',
  'CAPACITY',
  'EDGE_WEIGHT_TYPE',
  'EDGE_WEIGHT_FORMAT',
  'EDGE_DATA_FORMAT',
  'NODE_COORD_TYPE',
  'DISPLAY_DATA_TYPE',
]);
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const KEYWORD_LINE = /^([a-z]\w*)\s*([:=]?)\s*(.*)$/is;

/** The numbers of one line. */
export interface DataLine {
  line: number;
  numbers: number[];
}

export class TsplibDocument {
  readonly headers = new Map<string, { line: number; value: string }>();
  readonly sections = new Map<string, { line: number; data: DataLine[] }>();
  /** The section in the middle of whose line the file ends, if it does. */
  private readonly unfinished?: DataLine[];

  constructor(
    private readonly path: string,
    text: string,
  ) {
    let data: DataLine[] | undefined;
    for (const [index, raw] of text.split('\n').entries()) {
      const [line, content] = [index + 1, raw.trim()];
      if (content === '' || content.startsWith('#')) continue;
      const [, word = '', colon, value] = KEYWORD_LINE.exec(content) ?? [];
      const key = word.toUpperCase();
      if (key === 'EOF') break;
      if (key.endsWith('_SECTION')) {
        if (this.sections.has(key)) throw this.error(line, `there is a second ${key}.`);
        data = value ? [this.parseNumbers(line, value)] : [];
        this.sections.set(key, { line, data });
      } else if (HEADERS.has(key)) {
        this.addHeader(line, key, value);
        data = undefined;
      } else if (data && !colon) {
        data.push(this.parseNumbers(line, content));
      } else if (this.headers.size > 0 && NUMBER.test(content.split(/\s/)[0])) {
        throw this.error(line, `${quote(content)} stands outside any section, such as NODE_COORD_SECTION.`);
      }
    }
    if (/(\d|_SECTION)[ \t]*$/i.test(text.slice(-100))) this.unfinished = data;
    if (this.sections.size === 0) {
      throw this.error(undefined, 'this is not a TSPLIB file: it has no section, such as NODE_COORD_SECTION.');
    }
  }

  error(line: number | undefined, cause: string): InputError {
    return fileError(this.path, line, cause);
  }

  /** The first word of a header, in capitals. It must be one of `choices`. */
  choice<T extends string>(key: string, choices: readonly T[], fallback?: T): T {
    const header = this.headers.get(key);
    if (!header && fallback) return fallback;
    const word = header?.value.split(/\s/)[0].toUpperCase() as T;
    if (choices.includes(word)) return word;
    const found = header ? `${key} ${quote(header.value)} is not supported` : `${key} is missing`;
    throw this.error(header?.line, `${found}. It must be one of ${choices.join(', ')}.`);
  }

  dimension(max: number): number {
    const header = this.headers.get('DIMENSION');
    if (!header) throw this.error(undefined, 'DIMENSION, the number of nodes, is missing.');
    const size = Number(header.value);
    if (Number.isInteger(size) && size >= 1 && size <= max) return size;
    throw this.error(header.line, `DIMENSION is ${quote(header.value)}, but must be a whole number from 1 to ${max}.`);
  }

  section(key: string): { line: number; data: DataLine[] } {
    const section = this.sections.get(key);
    if (!section) throw this.error(undefined, `${key} is missing.`);
    return section;
  }

  /** The index, from 0, of the node that the file calls `id`. */
  node(line: number, id: number, size: number): number {
    if (Number.isInteger(id) && id >= 1 && id <= size) return id - 1;
    throw this.error(line, `there is no node ${id}: nodes are numbered from 1 to ${size}.`);
  }

  /** The nodes that a section lists, up to its closing −1. */
  nodeList(key: string, size: number): number[] {
    const nodes: number[] = [];
    let closed = false;
    for (const { line, numbers } of this.section(key).data) {
      for (const id of numbers) {
        if (id === -1) closed = true;
        else if (closed) throw this.error(line, `${key} goes on after its closing -1.`);
        else nodes.push(this.node(line, id, size));
      }
    }
    return nodes;
  }

  /** The lists of a section that may hold several, each closed by −1. */
  nodeLists(key: string, size: number): number[][] {
    const lists: number[][] = [[]];
    for (const { line, numbers } of this.section(key).data) {
      for (const id of numbers) {
        if (id === -1) lists.push([]);
        else lists.at(-1)!.push(this.node(line, id, size));
      }
    }
    return lists.filter((list, i) => i === 0 || list.length > 0);
  }

  /** For a list whose length nothing else tells. */
  checkFinished(key: string): void {
    const { line, data } = this.section(key);
    if (data === this.unfinished && data.at(-1)?.numbers.at(-1) !== -1) {
      throw this.error(line, `the file ends inside ${key}. If no node is missing, close the list with -1.`);
    }
  }

  /** A section that is not understood may change the problem, so it is never skipped. */
  allowOnly(type: string, keys: readonly string[]): void {
    for (const [key, { line }] of this.sections) {
      if (!keys.includes(key)) throw this.error(line, `${key} is not supported in a file of TYPE ${type}.`);
    }
  }

  private addHeader(line: number, key: string, value: string): void {
    const earlier = this.headers.get(key);
    if (earlier && key === 'COMMENT') earlier.value += `\n${value}`;
    else if (earlier && earlier.value !== value) {
      throw this.error(line, `${key} is ${quote(value)} here, but ${quote(earlier.value)} on line ${earlier.line}.`);
    } else this.headers.set(key, { line, value });
  }

  private parseNumbers(line: number, content: string): DataLine {
    const numbers = content.split(/\s+/).map((word) => {
      const text = word.replace('−', '-');
      if (NUMBER.test(text) && Number.isFinite(Number(text))) return Number(text);
      const advice = word.includes(',') ? ' Write decimals with a point, and separate numbers by spaces.' : '';
      throw this.error(line, `${quote(word)} is not a number.${advice}`);
    });
    return { line, numbers };
  }
}
