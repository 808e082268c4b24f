import type { HessianInput } from 'highs';
import { messageOf } from '../core/errors.js';
import { formatNumber } from '../core/text.js';
import type { Limits } from '../experiment/limits.js';
import { pack, type Program } from './program.js';
import { CODE, STOPPED_CODES } from './runtime.js';
import { runJob } from './thread.js';
import { type Duals, type Result, type Settings, SolverError } from './types.js';
import type { Update } from './worker.js';

export interface SolveOptions {
  /** A value for every column, from which an integer search starts. It is ignored if infeasible. */
  start?: ArrayLike<number>;
  maxNodes?: number;
  /** The relative gap at which to stop, with status `'feasible'`. Default: 0. */
  gap?: number;
  /** Adds ½ xᵀQx to the objective: the convex, symmetric Q of the first columns. No column may be integer. */
  quadratic?: readonly ArrayLike<number>[];
  /** Sees each better solution of an integer search. */
  onSolution?: (values: Float64Array, objective: number) => void;
  settings?: Settings;
}

function lowerTriangle(matrix: readonly ArrayLike<number>[], dimension: number): HessianInput {
  const indexLists = Array.from({ length: dimension }, (): number[] => []);
  matrix.forEach((row, i) => {
    for (let j = i; j < matrix.length; j++) if (row[j] !== 0) indexLists[i].push(j);
  });
  const valueLists = indexLists.map((list, i) => list.map((j) => matrix[i][j]));
  return { format: 'triangular', dimension, ...pack(indexLists, valueLists) };
}

/** Solves a program from scratch. After a failure it tries once more, without presolve. */
export async function solveProgram(program: Program, limits: Limits, options: SolveOptions): Promise<Result & Duals> {
  const { maxNodes = Infinity, gap = 0, quadratic, onSolution } = options;
  const { worst, integer } = program;
  const none = new Float64Array(0);
  const best = { objective: worst, bound: -worst, values: none, nodes: 0, duals: none, reducedCosts: none };
  if (integer.length === 0) {
    if (!program.allowsZero) return { ...best, status: 'infeasible', bound: worst };
    return { ...best, status: 'optimal', objective: 0, bound: 0, duals: new Float64Array(program.rows.length) };
  }
  const data = {
    ...program.toModelData(),
    integrality: integer.includes(true) ? Int32Array.from(integer, Number) : undefined,
    hessian: quadratic && lowerTriangle(quadratic, integer.length),
  };
  const start = options.start && Float64Array.from(options.start);
  const settings = {
    mip_rel_gap: gap,
    mip_abs_gap: 0,
    mip_max_nodes: Math.min(maxNodes, 2 ** 31 - 1),
    ...options.settings,
  };

  let code: number = CODE.interrupted;
  let inCallersCode = false;
  const receive = ({ code: last, ...update }: Update): void => {
    code = last ?? code;
    update.values &&= update.values.map((value, column) => (integer[column] ? Math.round(value) + 0 : value));
    Object.assign(best, update);
    inCallersCode = true;
    if (update.values && last === undefined) onSolution?.(best.values, best.objective);
    limits.report({ detail: `best ${formatNumber(best.objective)}, bound ${formatNumber(best.bound)}` });
    inCallersCode = false;
  };
  const attempt = async (more: Settings): Promise<void> => {
    code = CODE.interrupted;
    if (!limits.reached()) await runJob({ data, start, settings: { ...settings, ...more } }, limits, receive);
    if (code === CODE.unbounded) throw new SolverError('The model is unbounded.');
    if (![CODE.optimal, CODE.infeasible, ...STOPPED_CODES].includes(code)) {
      throw new SolverError(`It ended with model status ${code}.`);
    }
  };
  await attempt({}).catch(async (error: unknown) => {
    if (inCallersCode) throw error;
    await attempt({ presolve: 'off' }).catch((cause: unknown) => {
      limits.reached();
      throw new SolverError(`HiGHS could not solve the model. ${messageOf(cause)}`, { cause });
    });
  });
  limits.reached();

  if (code === CODE.infeasible) return { ...best, status: 'infeasible', bound: worst };
  if (best.values.length === 0) return { ...best, status: 'unknown' };
  const proved = code === CODE.optimal && (gap === 0 || !data.integrality || best.bound === best.objective);
  return proved ? { ...best, status: 'optimal', bound: best.objective } : { ...best, status: 'feasible' };
}
