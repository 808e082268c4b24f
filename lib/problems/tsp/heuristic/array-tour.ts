/** A tour as an array, changed by reversing stretches of it. Every change can be taken back. */
export class ArrayTour {
  readonly order: Int32Array;
  readonly position: Int32Array;
  private readonly size: number;
  /** The start and the length of each reversal since `commit`. */
  private readonly log: number[] = [];

  constructor(tour: readonly number[]) {
    this.size = tour.length;
    this.order = Int32Array.from(tour);
    this.position = new Int32Array(tour.length);
    tour.forEach((node, k) => (this.position[node] = k));
  }

  /** The neighbour of a node in the array's direction (`step` 1) or against it (−1). */
  beside(node: number, step: number): number {
    const k = this.position[node] + step;
    return this.order[k < 0 ? this.size - 1 : k === this.size ? 0 : k];
  }

  /** The direction in which `neighbour` follows `node`. */
  direction(node: number, neighbour: number): number {
    return this.beside(node, 1) === neighbour ? 1 : -1;
  }

  /** The number of steps from one node to another, in a direction. */
  steps(from: number, to: number, step: number): number {
    const count = (this.position[to] - this.position[from]) * step;
    return count < 0 ? count + this.size : count;
  }

  /** Reverses the path from `first` to `last` that leads away from `before`; or the rest, if that is shorter. */
  flip(before: number, first: number, last: number): void {
    const step = this.direction(before, first);
    const start = this.position[step === 1 ? first : last];
    const length = this.steps(first, last, step) + 1;
    if (2 * length <= this.size) this.reverse(start, length);
    else this.reverse(start + length, this.size - length);
  }

  reverse(start: number, length: number): void {
    this.log.push(start, length);
    this.swapEnds(start, length);
  }

  /** A point to which `undo` can return. */
  get mark(): number {
    return this.log.length;
  }

  undo(mark: number): void {
    while (this.log.length > mark) {
      const length = this.log.pop()!;
      this.swapEnds(this.log.pop()!, length);
    }
  }

  commit(): void {
    this.log.length = 0;
  }

  private swapEnds(start: number, length: number): void {
    const { order, position, size } = this;
    let low = start % size;
    let high = (start + length - 1) % size;
    for (let swaps = length >> 1; swaps > 0; swaps--) {
      const a = order[low];
      const b = order[high];
      order[low] = b;
      position[b] = low;
      order[high] = a;
      position[a] = high;
      if (++low === size) low = 0;
      if (--high < 0) high = size - 1;
    }
  }
}
