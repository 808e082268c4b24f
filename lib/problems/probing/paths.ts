import { checkList, checkNumber, checkObject, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Problem } from './problem.js';

/** The names of a path's links, alone or with a name for the path. */
export type Path = readonly (string | number)[] | { name?: string; links: readonly (string | number)[] };

export interface PathOptions {
  /** The weight of every link, by its name. Default: all equal. */
  weights?: Readonly<Record<string, number>>;
}

/** A problem whose elements and tests have names. */
export interface NamedProblem extends Problem {
  elementNames: string[];
  testNames: string[];
}

function checkName(field: string, name: unknown): string {
  const valid = (typeof name === 'string' && name !== '') || Number.isFinite(name);
  return valid ? String(name) : refuse(field, name, 'a name or a number');
}

function weightsOf(links: Map<string, number>, weights: PathOptions['weights']): number[] {
  if (weights === undefined) return Array.from(links, () => 1);
  const given = new Map(Object.entries(checkObject('weights', weights)));
  const stray = [...given.keys()].find((link) => !links.has(link));
  if (stray !== undefined) throw new InputError(`No path covers the link '${stray}'. Add one, or remove its weight.`);
  return Array.from(links.keys(), (link) =>
    checkNumber(`The weight of the link '${link}'`, given.get(link), { min: 0 }),
  );
}

/**
 * The problem with a test for each path, and an element for each link in order of first mention. Names stay as written.
 * @example probing.fromPaths([['lon-ams', 'ams-fra'], { name: 'direct', links: ['lon-fra'] }])
 */
export function fromPaths(paths: readonly Path[], options: PathOptions = {}): NamedProblem {
  const links = new Map<string, number>();
  const testNames: string[] = [];
  const tests = Array.from(checkList('paths', paths, { minLength: 1 }), (path, i) => {
    const named = typeof path === 'object' && path !== null && 'links' in path;
    testNames.push(checkName(`paths[${i}].name`, (named ? path.name : undefined) ?? `path ${i}`));
    const field = named ? `paths[${i}].links` : `paths[${i}]`;
    const elements = Array.from(checkList(field, named ? path.links : path, { minLength: 1 }), (link, k) => {
      const name = checkName(`${field}[${k}]`, link);
      if (!links.has(name)) links.set(name, links.size);
      return links.get(name)!;
    });
    return [...new Set(elements)];
  });
  const weights = weightsOf(links, checkObject('options', options).weights);
  return { weights, tests, elementNames: [...links.keys()], testNames };
}
