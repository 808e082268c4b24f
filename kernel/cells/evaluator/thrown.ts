import { types } from 'node:util';
import { plainText } from '../../../lib/core/display.js';
import type { Thrown } from '../messages.js';

/** More of an `AggregateError`'s errors would bury the rest of the output. */
const MOST_GATHERED = 10;

const isError = (value: unknown): value is Error => types.isNativeError(value) || value instanceof Error;

function relatedTo(error: Error): (readonly [relation: string, value: unknown])[] {
  const { cause, name, errors, error: inDisposal, suppressed } = error as Error & Record<string, unknown>;
  const gathered = error instanceof AggregateError && Array.isArray(errors) ? errors.slice(0, MOST_GATHERED) : [];
  return [
    ...(cause === undefined ? [] : [['Caused by', cause] as const]),
    ...gathered.map((each, i) => [`Error ${i + 1} of ${(errors as unknown[]).length}`, each] as const),
    ...(name === 'SuppressedError'
      ? ([
          ['First', suppressed],
          ['While disposing', inDisposal],
        ] as const)
      : []),
  ];
}

/** `outer` holds the errors that led here, since causes may form a circle. */
export function describeThrown(value: unknown, outer: unknown[] = []): Thrown {
  if (!isError(value)) {
    if (outer.length > 0) return { name: typeof value, message: plainText(value), frames: [] };
    return { name: 'Error', message: `Uncaught ${plainText(value)}`, frames: [] };
  }
  const frames = (String(value.stack).match(/^ {4}at .*/gm) ?? []).map((frame) => frame.trim());
  const chain = [...outer, value];
  const related = relatedTo(value)
    .filter(([, inner]) => !chain.includes(inner))
    .map(([relation, inner]) => ({ relation, thrown: describeThrown(inner, chain) }));
  return { name: String(value.name), message: String(value.message), frames, related };
}
