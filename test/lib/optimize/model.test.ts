import vm from 'node:vm';
import { afterEach, describe, expect, it } from 'vitest';
import { installHost } from '../../../lib/core/host.js';
import { range, sum } from '../../../lib/core/numbers.js';
import { Limits } from '../../../lib/experiment/limits.js';
import { createRandom } from '../../../lib/experiment/random.js';
import { branchAndCut, Model, withModel } from '../../../lib/optimize/index.js';
import { loadRuntime } from '../../../lib/optimize/runtime.js';

const free = () => new Limits('test');
const rounded = (values) => Array.from(values, (value: number) => Math.round(value * 1e6) / 1e6 + 0);

/** Wyndor Glass, from Hillier and Lieberman: the optimum is 36 at (2, 6), with shadow prices (0, 1.5, 1). */
function wyndor(model = new Model({ maximize: true })) {
  const [x, y] = [3, 5].map((cost) => model.addColumn({ cost }));
  model.addRow({ columns: [x], upper: 4 });
  model.addRow({ columns: [y, y], upper: 12 });
  model.addRow({ columns: [x, y], values: [3, 2], upper: 18 });
  return model;
}

/** Cornuéjols and Dawande's market split: any choice is feasible, and a proof takes hours. */
function marketSplit() {
  const [model, random] = [new Model(), createRandom(1)];
  const columns = range(50).map(() => model.addColumn({ upper: 1, integer: true }));
  for (let k = 0; k < 6; k++) {
    const values = columns.map(() => random.integer(0, 99));
    const half = Math.floor(sum(values) / 2);
    const slacks = [model.addColumn({ cost: 1 }), model.addColumn({ cost: 1 })];
    model.addRow({ columns: [...columns, ...slacks], values: [...values, 1, -1], lower: half, upper: half });
  }
  return model;
}

afterEach(() => installHost(undefined));

describe('solve', () => {
  it('gives the optimum and the duals of a linear program', async () => {
    const { status, objective, values, duals } = await wyndor().solve(free());
    expect([status, objective, rounded(values), rounded(duals)]).toEqual(['optimal', 36, [2, 6], [0, 1.5, 1]]);
  });

  it('minimises a convex quadratic', async () => {
    const model = new Model();
    model.addRow({ columns: [model.addColumn(), model.addColumn()], lower: 4 });
    const quadratic = [
      [2, 0],
      [0, 6],
    ];
    expect(rounded((await model.solve(free(), { quadratic })).values)).toEqual([3, 1]);
  });

  it('tells infeasible, empty and unbounded models apart', async () => {
    const model = new Model();
    expect((await model.solve(free())).status).toBe('optimal');
    model.addColumn({ cost: -1 });
    await expect(model.solve(free())).rejects.toThrow(/unbounded/);
    model.addRow({ columns: [model.addColumn({ integer: true })], lower: 0.2, upper: 0.8 });
    model.setBounds(0, 0, 1);
    expect((await model.solve(free())).status).toBe('infeasible');
  });

  it('stops on a signal from a timer, with its best solution and bound', async () => {
    const controller = new AbortController();
    const onSolution = () => void setTimeout(() => controller.abort(), 200);
    const result = await marketSplit().solve(new Limits('test', { signal: controller.signal }), { onSolution });
    expect(result.status).toBe('feasible');
    expect(sum(result.values.slice(50))).toBeCloseTo(result.objective, 4);
    expect(result.bound).toBeLessThan(result.objective);
  });

  it('stops at a deadline and at a node limit, no worse than its start', async () => {
    expect((await marketSplit().solve(new Limits('test', { timeLimit: 0 }))).status).toBe('unknown');
    expect((await marketSplit().solve(new Limits('test', { timeLimit: 0.2 }))).status).not.toBe('optimal');
    const first = await marketSplit().solve(free(), { maxNodes: 3 });
    const second = await marketSplit().solve(free(), { maxNodes: 1, start: first.values });
    expect([first.status, first.nodes]).toEqual(['feasible', 3]);
    expect(second.objective).toBeLessThanOrEqual(first.objective + 1e-6);
  });

  it('throws when the notebook is interrupted, and works afterwards', async () => {
    let interrupted = false;
    const { signal } = new AbortController();
    installHost({ signal: () => signal, interrupted: () => interrupted, display() {}, progress() {} });
    const onSolution = () => void (interrupted = true);
    await expect(marketSplit().solve(free(), { onSolution })).rejects.toThrow(/interrupted/);
    interrupted = false;
    expect((await wyndor().solve(free())).objective).toBe(36);
  });
});

describe('relax', () => {
  it('follows changes of rows, columns, bounds and costs as a fresh solve does', async () => {
    const random = createRandom(2);
    await withModel(async (model) => {
      const some = (count) => random.shuffle(range(count)).slice(0, 3);
      const changes = [
        () => model.addColumn({ cost: random.uniform(-3, 1), upper: 5, rows: some(model.rowCount) }),
        () => model.addRow({ columns: some(model.columnCount), upper: random.uniform(3, 9) }),
        () => model.setBounds(random.integer(0, model.columnCount - 1), 0, random.uniform(0, 4)),
        () => model.setCost(random.integer(0, model.columnCount - 1), random.uniform(-3, 1)),
        () => model.setRowBounds(random.integer(0, model.rowCount - 1), -Infinity, random.uniform(1, 9)),
        () => model.rowCount > 3 && model.deleteRows([random.integer(0, model.rowCount - 1)]),
      ];
      for (const k of [0, 0, 0, 1, 1]) changes[k]();
      for (let round = 0; round < 40; round++) {
        for (let k = 0; k < 4; k++) random.pick(changes)();
        expect((await model.relax(free())).objective).toBeCloseTo((await model.solve(free())).objective, 6);
      }
    });
  });

  it('does not grow memory in a thousand solves', async () => {
    const solve = () =>
      withModel((model) => {
        model.addRow({ columns: range(300).map((cost) => model.addColumn({ cost, upper: 1 })), lower: 5 });
        return model.relax(free());
      });
    await solve();
    const { highs } = await loadRuntime();
    const before = highs.memoryBytes;
    for (let k = 0; k < 1000; k++) await solve();
    expect(highs.memoryBytes).toBe(before);
  });

  it('recovers when execution is terminated inside HiGHS', async () => {
    const model = wyndor();
    await model.relax(free());
    const runtime = await loadRuntime();
    const native = runtime.highs.createModel({ format: 'lp', data: 'Maximize\n x\nSubject To\n x + y <= 1\nEnd' });
    native.options.set('presolve', 'off');
    const hang = () => {
      for (;;);
    };
    const solve = () => runtime.call(() => native.run({ 0: hang, 1: hang }));
    expect(() => vm.runInNewContext('solve()', { solve }, { timeout: 100 })).toThrow(/timed out/);
    expect((await model.relax(free())).objective).toBe(36);
    expect(await loadRuntime()).not.toBe(runtime);
    model.dispose();
  });
});

describe('branchAndCut', () => {
  it('agrees with enumeration when every row comes from the callback', async () => {
    const random = createRandom(3);
    for (let trial = 0; trial < 40; trial++) {
      const columns = range(7);
      const costs = columns.map(() => (trial % 2 ? random.uniform(-9, -1) : random.integer(-9, -1)));
      const rows = range(4).map(() => ({ columns, values: columns.map(() => random.integer(1, 9)), upper: 25 }));
      const dot = (a, x) => sum(columns.map((j) => a[j] * x[j]));
      const feasible = range(3 ** 7)
        .map((code) => columns.map((j) => Math.floor(code / 3 ** j) % 3))
        .filter((x) => rows.every((row) => dot(row.values, x) <= row.upper));
      await withModel(async (model) => {
        for (const cost of costs) model.addColumn({ cost, upper: 2, integer: true });
        const result = await branchAndCut(model, free(), { separate: () => rows, step: trial % 2 ? 0 : 1 });
        expect(result.status).toBe('optimal');
        expect(dot(costs, result.values)).toBeCloseTo(Math.min(...feasible.map((x) => dot(costs, x))), 8);
        expect(columns.map((j) => model.column(j).upper)).toEqual(columns.map(() => 2));
      });
    }
  });

  it('proves infeasibility, and claims nothing at a node limit', async () => {
    const model = new Model();
    const columns = range(5).map(() => model.addColumn({ cost: 1, upper: 1, integer: true }));
    model.addRow({ columns, lower: 2.5, upper: 2.5 });
    const stopped = await branchAndCut(model, free(), { separate: () => [], maxNodes: 1 });
    expect([stopped.status, stopped.bound]).toEqual(['unknown', 2.5]);
    expect((await branchAndCut(model, free(), { separate: () => [] })).status).toBe('infeasible');
    model.dispose();
  });
});
