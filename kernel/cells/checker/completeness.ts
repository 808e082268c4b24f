// Whether a console should run what was typed, or wait for another line.
import { withoutTimeMagic } from './magics.js';
import { parse, syntaxErrors } from './typescript.js';

export type Completeness = { status: 'complete' | 'invalid' } | { status: 'incomplete'; indent: string };

const OPEN_TEMPLATE = 1160;
const OPEN_STRING = 1002;
const OPEN_COMMENT = 1010;

export function completeness(typed: string): Completeness {
  const source = withoutTimeMagic(typed) ?? typed;
  const [fault] = syntaxErrors(parse(source));
  const isValue = (): boolean => /^\s*\{/.test(source) && syntaxErrors(parse(`(${source}\n)`)).length === 0;
  if (!fault || /^\s*![^(].*\s*$/.test(source) || isValue()) return { status: 'complete' };
  if (fault.code === OPEN_TEMPLATE || fault.code === OPEN_COMMENT) return { status: 'incomplete', indent: '' };
  // Code that is merely unfinished has its first fault at its end. Two empty lines give up on it.
  const wantsMore = [source, ...(/^\s*\{/.test(source) ? [`(${source}`] : [])].some((code) => {
    const [first] = syntaxErrors(parse(code));
    return first.code !== OPEN_STRING && first.start >= code.trimEnd().length;
  });
  if (!wantsMore || /\n\s*\n\s*$/.test(source)) return { status: 'invalid' };
  const line = source.slice(source.lastIndexOf('\n') + 1);
  const indent = line.slice(0, line.length - line.trimStart().length);
  return { status: 'incomplete', indent: /[{([]\s*$/.test(line) ? `${indent}  ` : indent };
}
