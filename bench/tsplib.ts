// TSPLIB's instances and optima, from the folder that PATROLAB_DATA names.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { tsplib, type TsplibInstance } from '../lib/io/tsplib/read.js';

export const dataPath = (...parts: string[]): string => path.join(process.env.PATROLAB_DATA ?? '', 'tsplib', ...parts);
export const load = (name: string): Promise<TsplibInstance> => tsplib(dataPath(`${name}.tsp`));
export const sizeOf = (name: string): number => Number(/\d+/.exec(name));
export const percent = (share: number): string => `${(100 * share).toFixed(share < 0.001 ? 3 : 2)}%`;

export async function publishedOptima(folder = ''): Promise<Map<string, number>> {
  const lines = (await readFile(dataPath(folder, 'optima.csv'), 'utf8')).trim().split('\n').slice(1);
  return new Map(lines.map((line) => line.split(',')).map(([name, optimum]) => [name, Number(optimum)]));
}
