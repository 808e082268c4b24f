// Liu and Zhao, "Dynamic Intrusion Detection in Resource-Constrained Cyber Networks".
//
// Each of N components costs c in every slot in which it is abnormal, which it is with probability p(age), p(0) = 0.
// K are probed in each slot. In the next slot, one found healthy has age 1, and one found abnormal, and so repaired,
// has age 0. The paper's state (i, t), found in state i, t slots ago, has age t − i. All start at age 0.
//
// Probing a component whenever it reaches age t makes cycles of mean length L(t) = t + p(t) and cost c·S(t), where
// S(t) = p(1) + … + p(t). The slope from (L(t), S(t)) to the next such point lies between p(t) and p(t + 1), so
// the points are convex for every rising p. That is all the paper's closed form needs: it holds without condition C1.
export { lowerBound, type LowerBound } from './bound.js';
export { evaluate, type Evaluation } from './evaluate.js';
export { type IndexOptions, type Indices, whittleIndices } from './indices.js';
export type { Policy, PolicyOptions, PolicyState } from './policy.js';
export type { Component, Problem, System } from './problem.js';
export { scheduler, type Scheduler } from './scheduler.js';
export { simulate, type SimulateOptions, type Simulation } from './simulate.js';
