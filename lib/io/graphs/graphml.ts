import type { Attributes } from '../../graph/assemble.js';
import { fileError } from '../errors.js';
import { isIdentifier } from '../names.js';
import { plainNumber } from '../tables/cells.js';
import { isCode } from '../tables/table.js';
import { followXml, type XmlAttributes } from '../xml.js';
import { attributeNames, Draft, truthOf } from './draft.js';

interface Key {
  name: string;
  type: string;
  domain: string;
  fallback?: unknown;
}

const NUMBER_TYPE = /^(int|integer|long|float|double)$/;

/** A value that does not fit its declared type stays text, to be refused only if it is needed. */
export function typed(text: string, type: string): unknown {
  if (type === 'boolean') return truthOf(text) ?? text;
  if (!NUMBER_TYPE.test(type)) return text;
  if (/^-?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  const value = /^\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text)) ? NaN : plainNumber(text);
  return Number.isNaN(value) ? text : value;
}

/** OSMnx stores everything as text. An attribute becomes numbers, or booleans, if all of its values are such. */
function recoverTypes(records: Attributes[]): void {
  for (const name of attributeNames(records)) {
    if (isIdentifier(name)) continue;
    const holders = records.filter((record) => typeof record[name] === 'string');
    const all = (test: (text: string) => boolean): boolean => holders.every((record) => test(record[name] as string));
    const isNumber = (text: string): boolean => !Number.isNaN(plainNumber(text)) && !isCode(text);
    const convert = all(isNumber) ? Number : all((text) => /^(True|False)$/.test(text)) ? truthOf : undefined;
    if (convert) for (const record of holders) record[name] = convert(record[name]);
  }
}

/** Follows the elements of a document. Nested graphs are flattened. */
class GraphmlBuilder {
  private readonly keys = new Map<string, Key>();
  /** The open graphs, nodes and edges, innermost last. */
  private readonly owners: Attributes[];
  private readonly directedByDefault: boolean[] = [];
  private graphCount = 0;
  private arrowless = 0;
  private key?: Key;
  private text = '';
  /** How many elements are open inside and including a `data` or `default`. */
  private valueDepth = 0;
  private valueHasElements = false;

  constructor(
    private readonly draft: Draft,
    private readonly line: () => number,
  ) {
    this.owners = [draft.attributes];
  }

  open(element: string, xml: XmlAttributes): void {
    if (this.valueDepth > 0) return this.openInValue(element, xml);
    const required = (name: string): string => xml[name] ?? this.fail(`this <${element}> has no ${name}.`);
    if (element === 'data' || element === 'default') {
      if (element === 'data')
        this.key = this.keys.get(required('key')) ?? { name: required('key'), type: '', domain: '' };
      this.valueDepth = 1;
      this.valueHasElements = false;
      this.text = '';
    } else if (element === 'node') {
      this.draft.addNode(required('id'), this.pushOwner({}), this.line());
    } else if (element === 'edge') {
      const directed = truthOf(xml.directed) ?? this.directedByDefault.at(-1) ?? false;
      const attributes = this.pushOwner({});
      const [source, target] = [required('source'), required('target')];
      this.draft.addEdge({ key: xml.id, source, target, directed, attributes, line: this.line() });
    } else if (element === 'key') {
      this.key = { name: xml['attr.name'] ?? required('id'), type: xml['attr.type'] ?? '', domain: xml.for ?? 'all' };
      this.keys.set(required('id'), this.key);
    } else if (element === 'graph') {
      const nested = this.directedByDefault.length > 0;
      if (!nested && ++this.graphCount > 1) this.fail('a second graph starts here. Keep one graph in a file.');
      this.directedByDefault.push(xml.edgedefault?.toLowerCase() === 'directed');
      this.pushOwner(nested ? {} : this.draft.attributes);
    } else if (element === 'port') this.pushOwner({});
    else if (element === 'hyperedge') this.fail('hyperedges are not supported.');
  }

  addText(text: string): void {
    if (this.valueDepth > 0) this.text += text;
  }

  close(element: string): void {
    if (this.valueDepth > 0) return this.closeInValue(element);
    if (element === 'graph') this.directedByDefault.pop();
    if (element === 'node' || element === 'edge' || element === 'graph' || element === 'port') this.owners.pop();
  }

  finish(): void {
    const { draft } = this;
    if (this.graphCount === 0) throw fileError(draft.path, undefined, 'this XML has no GraphML <graph> element.');
    const records = { node: [...draft.nodes.values()], edge: draft.edges.map((edge) => edge.attributes) };
    for (const [kind, list] of Object.entries({ ...records, graph: [draft.attributes] })) {
      for (const { name, domain, fallback } of this.keys.values()) {
        if (fallback === undefined || (domain !== kind && domain !== 'all')) continue;
        for (const record of list) record[name] ??= fallback;
      }
    }
    if (this.arrowless > 0) {
      draft.notes.push(
        `yEd saves edges as one-way, even the ${this.arrowless} drawn here without arrows. For two-way edges, pass directed: false.`,
      );
    }
    // A file that declares some numbers means it when it declares text.
    const declaresNumbers = [...this.keys.values()].some(({ type }) => NUMBER_TYPE.test(type));
    if (!declaresNumbers) Object.values(records).forEach(recoverTypes);
  }

  private pushOwner(attributes: Attributes): Attributes {
    this.owners.push(attributes);
    return attributes;
  }

  /** yEd keeps a node's box and label in elements of its own. */
  private openInValue(element: string, xml: XmlAttributes): void {
    this.valueDepth++;
    this.valueHasElements = true;
    if (element === 'NodeLabel' || element === 'EdgeLabel') this.text = '';
    if (element === 'Arrows' && xml.source === 'none' && xml.target === 'none' && this.draft.edges.at(-1)?.directed)
      this.arrowless++;
    if (element !== 'Geometry') return;
    const owner = this.owners.at(-1)!;
    owner.x ??= Number(xml.x) + Number(xml.width ?? 0) / 2;
    owner.y ??= Number(xml.y) + Number(xml.height ?? 0) / 2;
  }

  private closeInValue(element: string): void {
    const owner = this.owners.at(-1)!;
    if ((element === 'NodeLabel' || element === 'EdgeLabel') && this.text.trim() !== '')
      owner.label ??= this.text.trim();
    const text = this.text.trim();
    if (--this.valueDepth > 0 || this.valueHasElements || !this.key || text === '') return;
    if (element === 'default') this.key.fallback = typed(text, this.key.type);
    else owner[this.key.name] = typed(text, this.key.type);
  }

  private fail(cause: string): never {
    throw fileError(this.draft.path, this.line(), cause);
  }
}

export async function parseGraphml(path: string, text: string): Promise<Draft> {
  const draft = new Draft(path);
  (await followXml(path, text, 'GraphML', (line) => new GraphmlBuilder(draft, line))).finish();
  return draft;
}
