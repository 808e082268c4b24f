import { checkFunction, checkObject } from '../../core/check.js';
import { Limits } from '../limits.js';
import type { Grid, GridPoint, SweepOptions, SweepResult } from './types.js';

/**
 * Runs `task` at every point of the grid, on worker threads. Each row holds what the task would return here: it takes
 * along the variables, functions, classes and imports that it refers to, and what cannot go is named in an `InputError`.
 * Finished points are kept on disk, so a sweep that was cut short resumes. A point that throws or hangs is warned about
 * and listed in `failures`; if all do, so does the sweep.
 * @example
 * const { rows } = await sweep({ scale: [1, 2], seed: range(10) }, ({ scale, seed }) => scale * createRandom(seed).uniform());
 */
export async function sweep<const G extends Grid, Value>(
  grid: G,
  task: (point: GridPoint<G>) => Value | Promise<Value>,
  options: SweepOptions = {},
): Promise<SweepResult<GridPoint<G>, Value>> {
  const limits = new Limits(checkObject('options', options).label ?? 'sweep', options);
  checkObject('grid', grid);
  checkFunction('task', task);
  // Loaded late, since it brings a parser and a thread pool.
  const { runSweep } = await import('./run.js');
  return (await runSweep(grid, task, options, limits)) as SweepResult<GridPoint<G>, Value>;
}
