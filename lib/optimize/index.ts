// The only code that touches HiGHS. Build a `Model`, then:
//   model.solve(limits)     one linear, integer or convex quadratic solve, from scratch, on another thread;
//   model.relax(limits)     warm-started linear programs with duals, for cuts and column generation;
//   branchAndCut(model, …)  an integer search with cuts from a callback.
// All three return what they have at a limit, throw `Interrupted` on a notebook's interrupt, and survive an abort.
// A timer cannot fire during one `relax`, so give a single long linear program to `solve`.
// HiGHS's tolerances are absolute, about 1e-7: scale costs and rows to between 1 and 10⁶.
export { branchAndCut, type BranchAndCutOptions, cutoffBelow, type Incumbent } from './branch-and-cut.js';
export { CutPool, violation } from './cut-pool.js';
export { DEVEX, Model, type ModelOptions, withModel } from './model.js';
export type { RelaxOptions } from './simplex.js';
export type { SolveOptions } from './solve.js';
export { type Column, type Duals, type Relaxation, type Result, type Row, SolverError } from './types.js';
