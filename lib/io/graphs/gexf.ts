// GEXF, the format of Gephi.
import type { Attributes } from '../../graph/assemble.js';
import { fileError } from '../errors.js';
import { followXml, type XmlAttributes, type XmlFollower } from '../xml.js';
import { Draft } from './draft.js';
import { typed } from './graphml.js';
import { toNumber } from './positions.js';

interface Column {
  name: string;
  type: string;
  fallback?: unknown;
}

class GexfBuilder implements XmlFollower {
  private readonly columns = { node: new Map<string, Column>(), edge: new Map<string, Column>() };
  private kind: 'node' | 'edge' = 'node';
  private column?: Column;
  private readonly owners: Attributes[] = [];
  private edgeType = 'undirected';
  private text = '';

  constructor(
    private readonly draft: Draft,
    private readonly line: () => number,
  ) {}

  open(element: string, xml: XmlAttributes): void {
    const required = (name: string): string => xml[name] ?? this.fail(`this <${element}> has no ${name}.`);
    const owner = this.owners.at(-1);
    this.text = '';
    if (element === 'graph') this.edgeType = xml.defaultedgetype ?? 'undirected';
    else if (element === 'attributes') this.kind = xml.class === 'edge' ? 'edge' : 'node';
    else if (element === 'attribute') {
      this.column = { name: xml.title ?? required('id'), type: xml.type ?? '' };
      this.columns[this.kind].set(required('id'), this.column);
    } else if (element === 'node') this.draft.addNode(required('id'), this.pushOwner(element, xml), this.line());
    else if (element === 'edge') {
      const attributes = this.pushOwner(element, xml);
      if (xml.weight !== undefined) attributes.weight = typed(xml.weight.trim(), 'double');
      const [source, target, directed] = [
        required('source'),
        required('target'),
        (xml.type ?? this.edgeType).toLowerCase() === 'directed',
      ];
      this.draft.addEdge({ key: xml.id, source, target, directed, attributes, line: this.line() });
    } else if (element === 'attvalue' && owner) {
      if (xml.start ?? xml.end ?? xml.timestamp)
        this.fail('this value changes with time. Export one moment of the graph.');
      const id = xml.for ?? required('id');
      const { name, type } = this.columns[this.kind].get(id) ?? { name: id, type: '' };
      owner[name] = typed(required('value').trim(), type);
    } else if (element === 'position' && owner) {
      owner.x ??= toNumber(xml.x);
      owner.y ??= toNumber(xml.y);
    }
  }

  addText(text: string): void {
    this.text += text;
  }

  close(element: string): void {
    if (element === 'default' && this.column) this.column.fallback = typed(this.text.trim(), this.column.type);
    if (element !== 'node' && element !== 'edge') return;
    const owner = this.owners.pop()!;
    for (const { name, fallback } of this.columns[element].values())
      if (fallback !== undefined) owner[name] ??= fallback;
  }

  private pushOwner(kind: 'node' | 'edge', { label }: XmlAttributes): Attributes {
    this.kind = kind;
    this.owners.push(label === undefined ? {} : { label });
    return this.owners.at(-1)!;
  }

  private fail(cause: string): never {
    throw fileError(this.draft.path, this.line(), cause);
  }
}

export async function parseGexf(path: string, text: string): Promise<Draft> {
  const draft = new Draft(path);
  await followXml(path, text, 'GEXF', (line) => new GexfBuilder(draft, line));
  const unweighted = draft.edges.filter(({ attributes }) => attributes.weight === undefined);
  // Gephi leaves out each weight of 1. Where all are left out, another attribute may be the length.
  if (unweighted.length === draft.edges.length) draft.fallbackWeight = 'hops';
  else for (const { attributes } of unweighted) attributes.weight = 1;
  if (unweighted.length > 0) draft.notes.push('In GEXF, an edge that states no weight has the weight 1.');
  return draft;
}
