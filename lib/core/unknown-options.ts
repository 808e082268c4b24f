// Plain JavaScript lets a misspelt option through, and the call would quietly run with the default.
import { distance } from 'fastest-levenshtein';
import { OPTION_NAMES } from './option-names.js';

const known = new Set(OPTION_NAMES);
/** A call hands its options on to others, and should be warned of once. */
const warned = new Set<string>();

/** Case, `_` and `-` are what people most often get wrong. */
function letters(name: string): string {
  return name.toLowerCase().replaceAll(/[_-]/g, '');
}

/** The second term lets two swapped letters count for less than two wrong ones. */
function difference(a: string, b: string): number {
  const sorted = (name: string): string => [...letters(name)].sort().join('');
  return distance(letters(a), letters(b)) + distance(sorted(a), sorted(b));
}

function warningOf(name: string): string {
  const [nearest] = OPTION_NAMES.toSorted((a, b) => difference(name, a) - difference(name, b));
  const hint = difference(name, nearest) <= name.length ? ` Did you mean '${nearest}'?` : '';
  return `'${name}' is not an option, and is ignored.${hint}`;
}

/** Warns of each field that no function of the library takes as an option. */
export function warnOfUnknownOptions(options: object): void {
  for (const name of Object.keys(options)) {
    if (known.has(name) || warned.has(name)) continue;
    warned.add(name);
    console.warn(warningOf(name));
    setTimeout(() => warned.delete(name), 1000).unref();
  }
}
