/** A binary heap of whole numbers, least priority first. An item may be pushed more than once. */
export class MinHeap {
  size = 0;
  private items: Int32Array = new Int32Array(64);
  private priorities: Float64Array = new Float64Array(64);

  /** The priority of the item that `pop` would give; infinite if there is none. */
  get leastPriority(): number {
    return this.size > 0 ? this.priorities[0] : Infinity;
  }

  clear(): void {
    this.size = 0;
  }

  /** Visits the items in no particular order. */
  forEach(visit: (item: number) => void): void {
    for (let i = 0; i < this.size; i++) visit(this.items[i]);
  }

  push(item: number, priority: number): void {
    if (this.size === this.items.length) this.grow();
    const { items, priorities } = this;
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (priorities[parent] <= priority) break;
      items[hole] = items[parent];
      priorities[hole] = priorities[parent];
      hole = parent;
    }
    items[hole] = item;
    priorities[hole] = priority;
  }

  /** Removes and gives an item of least priority, or −1 if there is none. */
  pop(): number {
    if (this.size === 0) return -1;
    const { items, priorities } = this;
    const least = items[0];
    const last = --this.size;
    const priority = priorities[last];
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && priorities[child + 1] < priorities[child]) child++;
      if (priorities[child] >= priority) break;
      items[hole] = items[child];
      priorities[hole] = priorities[child];
      hole = child;
    }
    items[hole] = items[last];
    priorities[hole] = priority;
    return least;
  }

  private grow(): void {
    const { items, priorities } = this;
    this.items = new Int32Array(2 * items.length);
    this.priorities = new Float64Array(2 * items.length);
    this.items.set(items);
    this.priorities.set(priorities);
  }
}
