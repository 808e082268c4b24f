// What only V8's inspector can tell about a value. A session in its own thread answers at once.
import { type Debugger, type Runtime, Session } from 'node:inspector';

export interface Scope {
  /** `'Global'`, `'Script'` (the top level of cells), `'Module'`, `'Closure (name)'` and so on. */
  description: string;
  object: Record<string, unknown>;
}

export interface Internals {
  /** Innermost first. */
  scopes: Scope[];
  scriptId?: string;
  /** For a bound function: its target, its `this` and its arguments. */
  bound?: unknown[];
}

const objectGroup = 'patrolab-carry';
const HATCH = 'patrolab.hatch';
const hatch: { value?: unknown } = {};
let session: Session | undefined;

function ask<T>(method: string, parameters: object = {}): T {
  if (!session) (session = new Session()).connect();
  let answer: { error: Error | null; result?: object } | undefined;
  session.post(method, parameters, (error, result) => (answer = { error, result }));
  if (!answer || answer.error) throw answer?.error ?? new Error(`The inspector did not answer ${method}.`);
  return answer.result as T;
}

/** The inspector knows values by handles; the hatch is where a value and its handle are exchanged. */
function inspect<T>(value: object, read: (found: Found) => T): T {
  Object.defineProperty(globalThis, Symbol.for(HATCH), { value: hatch, configurable: true });
  try {
    hatch.value = value;
    const expression = `this[Symbol.for('${HATCH}')].value`;
    const { objectId } = ask<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression, objectGroup }).result;
    return read(ask<Found>('Runtime.getProperties', { objectId, ownProperties: true, nonIndexedPropertiesOnly: true }));
  } finally {
    hatch.value = undefined;
    Reflect.deleteProperty(globalThis, Symbol.for(HATCH));
    ask('Runtime.releaseObjectGroup', { objectGroup });
  }
}

type Found = Runtime.GetPropertiesReturnType & { privateProperties?: { name: string }[] };

function valueOf({ objectId, unserializableValue, value }: Runtime.RemoteObject): unknown {
  const argument = objectId
    ? { objectId }
    : unserializableValue
      ? { unserializableValue }
      : { value: value as unknown };
  const global = ask<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression: 'this', objectGroup }).result;
  const functionDeclaration = `function (value) { this[Symbol.for('${HATCH}')].value = value; }`;
  ask('Runtime.callFunctionOn', { objectId: global.objectId, functionDeclaration, arguments: [argument] });
  return hatch.value;
}

export function internalsOf(fn: object): Internals {
  return inspect(fn, ({ internalProperties = [] }) => {
    const remote = (name: string): Runtime.RemoteObject | undefined =>
      internalProperties.find((property) => property.name === `[[${name}]]`)?.value;
    const read = (name: string): unknown => remote(name) && valueOf(remote(name)!);
    const target = read('TargetFunction');
    return {
      scopes: Array.from((read('Scopes') ?? []) as ArrayLike<Scope>),
      scriptId: (remote('FunctionLocation')?.value as Debugger.Location | undefined)?.scriptId,
      bound: target ? [target, read('BoundThis'), ...Array.from(read('BoundArgs') as unknown[])] : undefined,
    };
  });
}

export function privateMembersOf(value: object): string[] {
  return inspect(value, ({ privateProperties = [] }) => privateProperties.map(({ name }) => name));
}

export interface Script {
  url: string;
  isModule: boolean;
}

/** Every loaded script by its id, in the order of loading. It costs WebAssembly its compiled code, so ask seldom. */
export function loadedScripts(): Map<string, Script> {
  const found: Debugger.ScriptParsedEventDataType[] = [];
  const debugging = new Session();
  debugging.connect();
  debugging.on('Debugger.scriptParsed', ({ params }) => found.push(params));
  debugging.post('Debugger.enable');
  debugging.disconnect();
  found.sort((a, b) => Number(a.scriptId) - Number(b.scriptId));
  return new Map(found.map(({ scriptId, url, isModule = false }) => [scriptId, { url, isModule }]));
}
