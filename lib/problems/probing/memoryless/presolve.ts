import { range } from '../../../core/numbers.js';
import { type Incidence, type Instance, restrict } from '../problem.js';

/** Keeps the time linear. A dominated test that is overlooked only stays in the program. */
const MAX_RIVALS = 200;

/** A row can lie inside another only if its signature's bits do. */
function signaturesOf({ first, item }: Incidence): Int32Array {
  const signatures = new Int32Array(first.length - 1);
  for (let row = 0; row < signatures.length; row++) {
    for (let k = first[row]; k < first[row + 1]; k++) signatures[row] |= 1 << (item[k] & 31);
  }
  return signatures;
}

/** How many of the needed items a row has, with at least the needed chance. */
function countMet({ first, item, chance }: Incidence, row: number, needed: Float64Array): number {
  let met = 0;
  for (let k = first[row]; k < first[row + 1]; k++) if (needed[item[k]] > 0 && chance[k] >= needed[item[k]]) met++;
  return met;
}

/** The tests that no other replaces by detecting all that they do, as surely. In a network, most paths lie inside others. */
function undominatedTests({ testCount, elementCount, byTest, byElement }: Instance): number[] {
  const { first, item, chance } = byTest;
  const signatures = signaturesOf(byTest);
  const needed = new Float64Array(elementCount);
  const dropped = new Uint8Array(testCount);
  const testsOf = (element: number): number => byElement.first[element + 1] - byElement.first[element];

  const isDominated = (test: number): boolean => {
    let rarest = item[first[test]];
    for (let k = first[test]; k < first[test + 1]; k++) if (testsOf(item[k]) < testsOf(rarest)) rarest = item[k];
    for (let j = byElement.first[rarest], end = j + Math.min(MAX_RIVALS, testsOf(rarest)); j < end; j++) {
      const rival = byElement.item[j];
      if (signatures[test] & ~signatures[rival] || rival === test || dropped[rival]) continue;
      if (countMet(byTest, rival, needed) === first[test + 1] - first[test]) return true;
    }
    return false;
  };

  for (let test = testCount - 1; test >= 0; test--) {
    for (let k = first[test]; k < first[test + 1]; k++) needed[item[k]] = chance[k];
    dropped[test] = Number(first[test] === first[test + 1] || isDominated(test));
    for (let k = first[test]; k < first[test + 1]; k++) needed[item[k]] = 0;
  }
  return range(testCount).filter((test) => !dropped[test]);
}

/** What is left of a covering program. */
export interface Core {
  instance: Instance;
  /** The original index of each of its tests. */
  tests: number[];
  floors: Float64Array;
  /** An amount of each original test that some optimum contains. */
  forced: Float64Array;
}

/** An element with a single test forces an amount of it, which lowers the floors of that test's other elements. */
function takeForced({ instance: { byTest, byElement }, tests, floors, forced }: Core): void {
  for (let e = 0; e < floors.length; e++) {
    const only = byElement.first[e];
    if (floors[e] === 0 || byElement.first[e + 1] !== only + 1) continue;
    const test = byElement.item[only];
    const amount = floors[e] / byElement.chance[only];
    forced[tests[test]] += amount;
    for (let k = byTest.first[test]; k < byTest.first[test + 1]; k++) {
      floors[byTest.item[k]] = Math.max(0, floors[byTest.item[k]] - byTest.chance[k] * amount);
    }
    floors[e] = 0;
  }
}

/** Clears the floor of each element that is met whenever another's is, since all the other's tests detect it too. */
function clearImplied({ instance: { testCount, byTest, byElement }, floors }: Core): void {
  const { first, item, chance } = byElement;
  const signatures = signaturesOf(byElement);
  const needed = new Float64Array(testCount);
  for (let e = 0; e < floors.length; e++) {
    if (floors[e] === 0) continue;
    for (let k = first[e]; k < first[e + 1]; k++) needed[item[k]] = chance[k];
    const test = item[first[e]];
    const end = Math.min(byTest.first[test + 1], byTest.first[test] + MAX_RIVALS);
    for (let j = byTest.first[test]; j < end; j++) {
      const other = byTest.item[j];
      if (signatures[e] & ~signatures[other] || other === e || floors[other] === 0 || floors[other] > floors[e])
        continue;
      if (countMet(byElement, other, needed) === first[e + 1] - first[e]) floors[other] = 0;
    }
    for (let k = first[e]; k < first[e + 1]; k++) needed[item[k]] = 0;
  }
}

/** Drops dominated tests. A `linear` program also loses forced tests and needless floors, while that pays. */
export function presolve(instance: Instance, floors: Float64Array, linear: boolean): Core {
  const { testCount } = instance;
  const core = { instance, tests: range(testCount), floors: floors.slice(), forced: new Float64Array(testCount) };
  for (let size = Infinity; core.instance.byTest.item.length < 0.95 * size;) {
    size = core.instance.byTest.item.length;
    if (linear) {
      takeForced(core);
      clearImplied(core);
    }
    const kept = undominatedTests(core.instance);
    core.instance = restrict(core.instance, kept, linear ? core.floors : undefined);
    core.tests = kept.map((test) => core.tests[test]);
  }
  return core;
}
