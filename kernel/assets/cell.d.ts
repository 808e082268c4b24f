// What Node 20 can do that the cells' compiler, TypeScript 5.0, has not heard of.

interface Array<T> extends ArrayCopies<T> {}
interface ReadonlyArray<T> extends ArrayCopies<T> {}

interface ArrayCopies<T> {
  findLast(predicate: (value: T, index: number, array: T[]) => unknown): T | undefined;
  findLastIndex(predicate: (value: T, index: number, array: T[]) => unknown): number;
  toReversed(): T[];
  toSorted(compare?: (a: T, b: T) => number): T[];
  toSpliced(start: number, deleteCount?: number, ...items: T[]): T[];
  with(index: number, value: T): T[];
}
