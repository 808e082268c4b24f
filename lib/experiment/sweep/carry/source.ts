// Reads a function's source: which outer names it uses, and what in it cannot be moved to another thread.
import {
  type AnyNode,
  type Class,
  type Expression,
  parse,
  type PrivateIdentifier,
  type Token,
  tokenizer,
  tokTypes,
} from 'acorn';
import { analyze, type Reference } from 'eslint-scope';
import { groupBy } from '../../rows.js';
import type { Write } from './parcel.js';

/** The source is not one that could run elsewhere. The message completes "it …". */
export class Immovable extends Error {}

export interface FreeName {
  name: string;
  written: boolean;
  /** The members read from it, unless it is also used as a whole. */
  members?: string[];
  /** The members that are assigned. */
  writes: Map<string, Write>;
}

/** A part of the source that was replaced by a name, whose value is worked out beforehand. */
export type Extract = { name: string } & (
  | { kind: 'parent' }
  | { kind: 'key'; path: string[] }
  | { kind: 'meta' }
  | { kind: 'load'; how: 'require' | 'cell' | 'import'; specifier: string }
);

export interface Source {
  text: string;
  form: 'expression' | 'method';
  free: FreeName[];
  extracts: Extract[];
  /** What it may read from any object: names after a dot or in a pattern, and its strings. */
  keys: string[];
}

type Parsed = { root: AnyNode; program: AnyNode; parents: Map<AnyNode, AnyNode>; form: Source['form']; offset: number };
type Edit = [node: { start: number; end: number }, text: string];

/** The object by which a compiled cell reaches the kernel. */
export const CELL_RUNTIME = 'patrolabCell';
const ecmaVersion = 'latest';

function parseAs(text: string, form: Source['form']): Parsed {
  const [before, after] = form === 'method' ? ['({', '\n})'] : ['(', '\n)'];
  const options = { ranges: true, allowImportExportEverywhere: true, allowSuperOutsideMethod: true };
  const program = parse(before + text + after, { ecmaVersion, ...options });
  const parents = new Map<AnyNode, AnyNode>();
  const visit = (node: AnyNode): void => {
    for (const child of Object.values(node).flat() as (AnyNode | null)[]) {
      if (typeof child?.type !== 'string') continue;
      parents.set(child, node);
      visit(child);
    }
  };
  visit(program);
  const [, expression, property] = parents.keys();
  return { root: form === 'method' ? property : expression, program, parents, form, offset: before.length };
}

function parseFunction(text: string): Parsed {
  try {
    return parseAs(text, 'expression');
  } catch (first) {
    try {
      return parseAs(text, 'method');
    } catch (second) {
      const isPrivate = text.startsWith('#') || /Private field/.test(`${String(first)} ${String(second)}`);
      throw new Immovable(isPrivate ? 'uses private members outside their class' : 'has no source that stands alone');
    }
  }
}

/** The names of `a.b.c`. */
function pathOf(node: Expression | PrivateIdentifier | AnyNode): string[] | undefined {
  if (node.type === 'Identifier') return [node.name];
  if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier') return undefined;
  const start = pathOf(node.object);
  return start && [...start, node.property.name];
}

const literalOf = (node: AnyNode | undefined): string | undefined =>
  node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;

/** Defining a class again must have no effects, so its static parts are cut; their present values are copied later. */
function classEdits(node: Class, extract: (what: object) => string): Edit[] {
  const edits: Edit[] = node.superClass ? [[node.superClass, extract({ kind: 'parent' })]] : [];
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock') edits.push([member, ';']);
    else if (member.type === 'PropertyDefinition' && member.static) {
      if (member.key.type === 'PrivateIdentifier')
        throw new Immovable(`has the private static field #${member.key.name}`);
      edits.push([member, ';']);
    } else if (member.computed && member.key.type !== 'Literal') {
      const { key } = member;
      if (key.type === 'CallExpression' && pathOf(key.callee)?.join() === 'Symbol,for' && literalOf(key.arguments[0]))
        continue;
      const path = pathOf(key);
      if (!path) throw new Immovable('has a member whose name is computed');
      edits.push([key, extract({ kind: 'key', path })]);
    }
  }
  return edits;
}

function loadEdit(node: AnyNode, extract: (what: object) => string): Edit | undefined {
  if (node.type === 'MetaProperty' && node.meta.name === 'import') return [node, extract({ kind: 'meta' })];
  const callee = node.type === 'CallExpression' ? pathOf(node.callee)?.join('.') : undefined;
  const how =
    node.type === 'ImportExpression'
      ? 'import'
      : callee === `${CELL_RUNTIME}.import`
        ? 'cell'
        : callee === 'require' && callee;
  if (!how) return undefined;
  const specifier = literalOf(
    node.type === 'CallExpression' ? node.arguments[0] : (node as { source: AnyNode }).source,
  );
  if (specifier === undefined) throw new Immovable('loads a module whose name is computed');
  const name = extract({ kind: 'load', how, specifier });
  return [node, how === 'require' ? name : `(async () => ${name})()`];
}

function edited(text: string, parsed: Parsed, edits: Edit[]): string {
  let [result, end] = ['', 0];
  for (const [node, replacement] of edits.sort(([a], [b]) => a.start - b.start)) {
    if (node.start - parsed.offset < end) continue;
    result += text.slice(end, node.start - parsed.offset) + replacement;
    end = node.end - parsed.offset;
  }
  return result + text.slice(end);
}

/** The inspector shows neither the `this` around an arrow function nor the object that a method belongs to. */
function checkReceivers({ root, parents, form }: Parsed): void {
  const binds = /^(Function|PropertyDefinition|StaticBlock)/;
  for (const node of parents.keys()) {
    if (node.type !== 'ThisExpression' && node.type !== 'Super') continue;
    let binder = parents.get(node);
    while (binder && !binds.test(binder.type)) binder = parents.get(binder);
    if (node.type === 'Super' && (!binder || (form === 'method' && parents.get(binder) === root))) {
      throw new Immovable('uses super outside its class');
    }
    if (!binder) throw new Immovable('uses the `this` around it; name that first, as in `const self = this`');
  }
}

/** Whether it stands in a branch, a loop or an inner function. */
function mayBeSkipped(node: AnyNode, parents: Parsed['parents']): boolean {
  const around: string[] = [];
  for (let outer = parents.get(node); outer; outer = parents.get(outer)) around.push(outer.type);
  return (
    around.some((type) => /^(If|Switch|Conditional|Logical|For|While|Catch)/.test(type)) ||
    around.filter((type) => type.includes('Function')).length > 1
  );
}

/** How a member is assigned, if at all, from all the places that name it. */
function writeOf(mentions: AnyNode[], parents: Parsed['parents']): Write | undefined {
  const isNamedIn = ({ start, end }: AnyNode): boolean =>
    mentions.some((each) => start <= each.start && each.end <= end);
  const writes = mentions
    .toSorted((a, b) => a.start - b.start)
    .map((mention): Write | undefined => {
      const parent = parents.get(mention)!;
      if (parent.type === 'UpdateExpression') return 'count';
      if (parent.type !== 'AssignmentExpression' || parent.left !== mention) return undefined;
      if (parent.operator !== '=') return ['??=', '||=', '&&='].includes(parent.operator) ? 'memo' : 'count';
      if (!isNamedIn(parent.right)) return mayBeSkipped(parent, parents) ? 'sometimes' : 'fresh';
      return parent.right.type === 'BinaryExpression' ? 'count' : 'memo';
    });
  if (writes[0] === 'fresh' || !writes.some(Boolean)) return writes[0];
  if (writes.includes('count')) return 'count';
  return writes[0] === 'sometimes' ? 'sometimes' : 'memo';
}

function freeName(name: string, references: Reference[], parents: Parsed['parents']): FreeName {
  const uses = references
    .map(({ identifier }) => parents.get(identifier as unknown as AnyNode)!)
    .filter((use) => !(use.type === 'UnaryExpression' && use.operator === 'typeof'));
  const byMember = groupBy(uses, (use) => pathOf(use)?.[1]);
  const writes = new Map<string, Write>();
  for (const { key, items } of byMember) {
    if (key === undefined) continue;
    const write = writeOf(items, parents);
    if (write) writes.set(key, write);
  }
  const members = byMember.map(({ key }) => key);
  const written = references.some((reference) => reference.isWrite());
  return { name, written, members: members.every((key) => key !== undefined) ? members : undefined, writes };
}

function freeNames({ program, parents }: Parsed): FreeName[] {
  const scopes = analyze(program as never, { ecmaVersion: 2024, sourceType: 'script', ignoreEval: true });
  const found = groupBy(scopes.globalScope?.through ?? [], ({ identifier }) => identifier.name);
  const uses = (name: string): boolean => found.some(({ key }) => key === name);
  if (uses('eval')) throw new Immovable('calls eval, which may read any variable');
  if (uses('arguments')) throw new Immovable('uses the `arguments` around it');
  return found.map(({ key, items }) => freeName(key, items, parents));
}

function keysOf(node: AnyNode): string[] {
  if (node.type === 'MemberExpression' && !node.computed) return pathOf(node.property) ?? [];
  if (node.type === 'ObjectPattern')
    return node.properties.flatMap((each) => ('key' in each && pathOf(each.key)) || []);
  const text = node.type === 'TemplateElement' ? node.value.cooked : literalOf(node);
  return text ? [text] : [];
}

export function readSource(original: string): Source {
  const first = parseFunction(original);
  const extracts: Extract[] = [];
  const extract = (what: object): string => {
    const name = `patrolab$${extracts.length}`;
    extracts.push({ name, ...what } as Extract);
    return name;
  };
  const { root, parents } = first;
  const edits = root.type === 'ClassExpression' ? classEdits(root, extract) : [];
  if (root.type === 'Property' && root.computed) edits.push([root.key, "'method'"]);
  const isCut = (node: AnyNode): boolean => edits.some(([{ start, end }]) => start <= node.start && node.end <= end);
  for (const node of parents.keys()) {
    const edit = isCut(node) ? undefined : loadEdit(node, extract);
    if (edit) edits.push(edit);
  }
  const text = edited(original, first, edits);
  const parsed = edits.length > 0 ? parseFunction(text) : first;
  checkReceivers(parsed);
  const free = freeNames(parsed).filter(({ name }) => !extracts.some((part) => part.name === name));
  return { text, form: parsed.form, free, extracts, keys: [...parsed.parents.keys()].flatMap(keysOf) };
}

/** The source without its comments, its spacing, its trailing commas and its choice of quotes. */
export function tokensOf(source: string): string[] {
  const tokens = Array.from(tokenizer(source, { ecmaVersion }), (token) =>
    token.type === tokTypes.string
      ? `'${(token as Token & { value: string }).value}`
      : source.slice(token.start, token.end),
  );
  // After another comma or a bracket, it makes a hole in a list.
  const isTrailing = (i: number): boolean => /^[)\]}]$/.test(tokens[i + 1]) && !/^[,[]$/.test(tokens[i - 1]);
  return tokens.filter((token, i) => token !== ',' || !isTrailing(i));
}
