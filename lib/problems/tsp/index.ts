// The travelling salesman problem with clusters, after Imeson and Smith, "Clustering in Discrete Path Planning for
// Approximating Minimum Length Paths".
//
// A tour visits each of n places once and returns. A cluster is a set of places that it must visit consecutively, so
// that exactly two of its edges cross the cluster's border. For a set of places, α is the lightest edge that crosses
// its border and β the heaviest edge within it; the set is a Γ-cluster if α ≥ Γβ, for some Γ > 1.
export { deform, spanningTreeTour, type Tour } from './constructions.js';
export { evaluate, type Evaluation } from './evaluate.js';
export { type Clustering, type ClusterOptions, gammaBound, gammaClusters } from './gamma-clusters.js';
export { type SearchSpace, searchSpace } from './gamma-clusters.js';
export { solve } from './solve.js';
export type { Method, Point, Problem, Solution, SolveOptions } from './types.js';
