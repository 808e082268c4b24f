/** A part of a whole, or 0 if the whole is nothing. */
export const share = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);

/** The largest value among some nodes, and at least 0. */
export function largest(nodes: readonly number[], valueOf: (node: number) => number): number {
  let most = 0;
  for (const node of nodes) most = Math.max(most, valueOf(node));
  return most;
}
