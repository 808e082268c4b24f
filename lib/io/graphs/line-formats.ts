// Formats with an edge on each line and no table's header: DIMACS, Matrix Market and NetworkX's edge lists.
import type { Attributes } from '../../graph/assemble.js';
import { fileError, quote } from '../errors.js';
import { plainNumber } from '../tables/cells.js';
import { lineEnd } from '../text.js';
import { Draft, isRecord } from './draft.js';

/** Visits the lines that are neither blank nor comments. */
function forEachLine(text: string, comment: RegExp, visit: (content: string, line: number) => void): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = lineEnd(text, start);
    const content = text.slice(start, end).trim();
    if (content !== '' && !comment.test(content)) visit(content, line);
    start = end + 1;
  }
}

function numbersIn(path: string, line: number, fields: string[], counts: number[], form: string): number[] {
  const numbers = fields.map(plainNumber);
  if (counts.includes(fields.length) && !numbers.some(Number.isNaN)) return numbers;
  throw fileError(path, line, `this line must have the form ${form}, but has ${quote(fields.join(' '))}.`);
}

/** Declares the nodes 1 to `nodes`. Gives the check, for the end, that no edge is missing. */
function declare(draft: Draft, nodes: number, edges: number, line: number): (found: number) => void {
  draft.checkRoom(nodes - 1, 'nodes', line);
  draft.checkRoom(edges - 1, 'edges', line);
  for (let node = 1; node <= nodes; node++) draft.addNode(String(node), {}, line);
  return (found) => {
    if (found !== edges)
      throw fileError(draft.path, line, `this line promises ${edges} edges, but the file has ${found}.`);
  };
}

/** Arcs `a from to weight` are one-way, and edges `e from to` two-way. */
export function parseDimacs(path: string, text: string): Draft {
  const draft = new Draft(path);
  let checkCount: ((found: number) => void) | undefined;
  forEachLine(text, /^(c\b|#)/, (content, line) => {
    const [kind, ...fields] = content.split(/\s+/);
    if (kind === 'p' && /^(sp|edges?|col)$/.test(fields[0]) && draft.nodes.size === 0) {
      const [nodes, edges] = numbersIn(path, line, fields.slice(1), [2], 'p sp nodes edges');
      checkCount = declare(draft, nodes, edges, line);
    } else if (kind === 'a' || kind === 'e') {
      const [from, to, weight] = numbersIn(path, line, fields, kind === 'a' ? [3] : [2, 3], `${kind} from to weight`);
      const [source, target] = [String(from), String(to)];
      if (!checkCount) for (const end of [source, target]) draft.node(end, line);
      draft.addEdge({
        source,
        target,
        directed: kind === 'a',
        attributes: weight === undefined ? {} : { weight },
        line,
      });
    } else throw fileError(path, line, `${quote(content)} is no line of a DIMACS shortest-path or edge file.`);
  });
  if (draft.edges.length === 0)
    throw fileError(path, undefined, 'this DIMACS file has no arcs. Pass a .co file as the option nodes.');
  checkCount?.(draft.edges.length);
  return draft;
}

/** The road networks of the ninth DIMACS challenge have millionths of degrees, but the file does not say so. */
export function addDimacsNodes(draft: Draft, path: string, text: string, inDegrees: boolean): void {
  const unit = inDegrees ? 1e6 : 1;
  forEachLine(text, /^[cp]\b/, (content, line) => {
    const [id, x, y] = numbersIn(path, line, content.split(/\s+/).slice(1), [3], 'v node x y');
    Object.assign(draft.node(String(id), line), { x: x / unit, y: y / unit });
  });
  if (!inDegrees)
    draft.notes.push("Positions are as written. If they are millionths of degrees, pass coordinates: 'geographic'.");
}

export function parseMatrixMarket(path: string, text: string): Draft {
  const symmetry = /^\s*%+MatrixMarket\s+matrix\s+coordinate\s+(?:real|integer|pattern)\s+(general|symmetric)/i.exec(
    text,
  )?.[1];
  if (!symmetry)
    throw fileError(
      path,
      1,
      'of Matrix Market files, only general or symmetric ones with real coordinate entries are read.',
    );
  const draft = new Draft(path);
  const directed = symmetry.toLowerCase() === 'general';
  let checkCount: ((found: number) => void) | undefined;
  forEachLine(text, /^%/, (content, line) => {
    const [from, to, weight] = numbersIn(
      path,
      line,
      content.split(/\s+/),
      checkCount ? [2, 3] : [3],
      'row column value',
    );
    if (checkCount) {
      draft.addEdge({
        source: String(from),
        target: String(to),
        directed,
        attributes: weight === undefined ? {} : { weight },
        line,
      });
    } else if (from === to) checkCount = declare(draft, from, weight, line);
    else throw fileError(path, line, `the matrix has ${from} rows and ${to} columns, but a network's is square.`);
  });
  if (!checkCount) throw fileError(path, undefined, 'the file ends before the size of the matrix.');
  checkCount(draft.edges.length);
  if (directed) draft.notes.push('The matrix is marked general, so each entry is one-way, from its row to its column.');
  return draft;
}

const PYTHON_TOKEN = /'((?:[^'\\]|\\.)*)'|"(?:[^"\\]|\\.)*"|np\.\w+\(([^()']*)\)|\b(?:True|False|None|nan|inf)\b|[()]/g;
const JSON_WORDS: Record<string, string> = {
  True: 'true',
  False: 'false',
  None: 'null',
  nan: 'null',
  inf: '1e999',
  '(': '[',
  ')': ']',
};

function pythonDictionary(text: string): Attributes | undefined {
  const json = text.replace(PYTHON_TOKEN, (token, single?: string, wrapped?: string) => {
    if (single === undefined) return JSON_WORDS[wrapped ?? token] ?? wrapped ?? token;
    return `"${single.replace(/\\.|"/g, (part) => (part === '"' ? '\\"' : part === "\\'" ? "'" : part === '\\x' ? '\\u00' : part))}"`;
  });
  try {
    const value: unknown = JSON.parse(json);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** What `write_edgelist` writes: two nodes and a Python dictionary. */
export function parseNetworkxEdges(path: string, text: string): Draft {
  const draft = new Draft(path);
  forEachLine(text, /^#/, (content, line) => {
    const brace = content.indexOf('{');
    const [ends, delimiter] = [content.slice(0, Math.max(0, brace - 1)).trim(), content[brace - 1]];
    const names = /^(\(.*\))[\s,;|](\(.*\))$/.exec(ends)?.slice(1) ?? ends.split(delimiter === ' ' ? /\s+/ : delimiter);
    const attributes = pythonDictionary(content.slice(brace));
    if (names.length !== 2 || !attributes) {
      throw fileError(
        path,
        line,
        "this is not two nodes and a dictionary of plain values. Save the graph with NetworkX's write_graphml.",
      );
    }
    const [source, target] = names.map((name) => name.trim());
    for (const end of [source, target]) draft.node(end, line);
    draft.addEdge({ source, target, directed: false, attributes, line });
  });
  return draft;
}
