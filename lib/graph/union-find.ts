/** Disjoint sets of the numbers below `size`, each alone at first. */
export class UnionFind {
  setCount: number;
  /** An item's parent or, at a root, minus the size of its set. */
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.setCount = size;
    this.parent = new Int32Array(size).fill(-1);
  }

  /** The item that stands for the set of `item`. */
  find(item: number): number {
    const { parent } = this;
    while (parent[item] >= 0) {
      const above = parent[item];
      if (parent[above] >= 0) parent[item] = parent[above];
      item = parent[item];
    }
    return item;
  }

  sizeOf(item: number): number {
    return -this.parent[this.find(item)];
  }

  /** Joins the sets of two items. False if they were one already. */
  union(a: number, b: number): boolean {
    let large = this.find(a);
    let small = this.find(b);
    if (large === small) return false;
    if (this.parent[large] > this.parent[small]) [large, small] = [small, large];
    this.parent[large] += this.parent[small];
    this.parent[small] = large;
    this.setCount--;
    return true;
  }
}
