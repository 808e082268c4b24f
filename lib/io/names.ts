// Column and attribute names, matched as a person would match them.
import { quote } from './errors.js';

/** A name without its case, spaces, punctuation and bracketed unit: `Travel time (min)` is `traveltime`. */
export function simplify(name: string): string {
  const words = name
    .normalize('NFC')
    .toLowerCase()
    .replace(/(?<=\S)\s*[([][^()[\]]*[)\]]$/, '');
  return words.replace(/[^\p{L}\p{N}]/gu, '') || name;
}

/** The names that mean `wanted`: itself if it is there, otherwise all that differ only in spelling. */
export function matching(names: readonly string[], wanted: string): string[] {
  if (names.includes(wanted)) return [wanted];
  const sameButCase = names.filter((name) => name.toLowerCase() === wanted.toLowerCase());
  // A unit in the wanted name is meant: `length (km)` must not find `length (m)`.
  if (sameButCase.length > 0 || /[)\]]$/.test(wanted)) return sameButCase;
  return names.filter((name) => simplify(name) === simplify(wanted));
}

/** The first pair of which both are among `names`, as they are spelt there. */
export function findPair(
  names: readonly string[],
  pairs: readonly (readonly [string, string])[],
): [string, string] | undefined {
  for (const pair of pairs) {
    const [first, second] = pair.map((wanted) => matching(names, wanted)[0]);
    if (first !== undefined && second !== undefined) return [first, second];
  }
  return undefined;
}

/** Whether a column or attribute of this name identifies things, so that `1.10` in it is not `1.1`. */
export function isIdentifier(name: string): boolean {
  return /^(id|key|name|label|ref|code|node|source|target)$/i.test(name);
}

export function listNames(names: readonly string[]): string {
  return names.slice(0, 15).map(quote).join(', ') + (names.length > 15 ? ', …' : '');
}

/** Gives a name as it was first spelt: `é` is one character or two, depending on where it was typed. */
export function firstSpellings(known: Iterable<string> = []): (name: string) => string {
  const spellings = new Map(Array.from(known, (name) => [name.normalize(), name]));
  return (name) => {
    if (!/[^ -~]/.test(name)) return name;
    const normal = name.normalize();
    const first = spellings.get(normal);
    if (first === undefined) spellings.set(normal, name);
    return first ?? name;
  };
}
