import path from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../folders.js';
import { breaksBetween } from './breaks.js';

const released = `export interface Options { seed?: number; method?: 'a' | 'b' }
  export interface Result { cost: number; tour: number[]; method: 'a' | 'b' }
  export declare function solve(size: number, options?: Options): Promise<Result>;`;

test.each([
  ['seed?: number;', 'seed?: number; gap?: number;', []],
  ['cost: number;', 'cost: number; bound: number;', []],
  [/'b'/g, "'b' | 'c'", []],
  ['size: number,', 'size: number | string,', []],
  ['seed?: number;', 'seed?: number; gap: number;', [expect.stringContaining('solve(options)')]],
  ['cost: number;', 'cost?: number;', [expect.stringContaining('solve()[].cost was number')]],
  ['tour: number[];', '', ['solve()[].tour is gone', 'Result.tour is gone']],
  ['options?:', 'options:', expect.arrayContaining(['solve needs more arguments'])],
  ['options?: Options', "options?: Pick<Options, 'seed'>", [expect.stringContaining('solve(options)')]],
  ['function solve', 'function plan', ['solve is gone']],
])('changing %s to %s', (from, to, breaks) => {
  const folder = temporaryFolder({ 'old.d.ts': released, 'new.d.ts': released.replace(from, to) });
  expect(breaksBetween(path.join(folder, 'old.d.ts'), path.join(folder, 'new.d.ts'))).toEqual(breaks);
});
