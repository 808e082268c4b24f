// The thread on which whole solves run. It sends each better solution at once, so none is lost if it has to be ended.
import { parentPort } from 'node:worker_threads';
import type { Highs, Model as NativeModel, ModelData } from 'highs';
import { loadRuntime } from './runtime.js';
import type { Duals, Result, Settings } from './types.js';

export interface Job {
  data: ModelData;
  settings: Settings;
  start?: Float64Array;
  /** Shared with the caller, who sets its one item to end the solve. */
  stop: Int32Array;
}

/** What has changed. The last update of a job has HiGHS's model status. */
export type Update = Partial<Omit<Result, 'status'> & Duals> & { code?: number };

const SEND_BOUND_EVERY_MS = 100;

function send(update: Update): void {
  parentPort?.postMessage(update);
}

function search(highs: Highs, model: NativeModel, stop: Int32Array): number {
  const { simplexInterrupt, ipmInterrupt, mipInterrupt, mipImprovingSolution } = highs.constants.callbackType;
  let lastSent = 0;
  const watch = (event: { interrupt(): void }): undefined => {
    if (Atomics.load(stop, 0) !== 0) event.interrupt();
  };
  return model.run({
    [simplexInterrupt]: watch,
    [ipmInterrupt]: watch,
    [mipInterrupt](event): undefined {
      watch(event);
      if (performance.now() - lastSent < SEND_BOUND_EVERY_MS) return;
      lastSent = performance.now();
      send({ bound: event.data.mip_dual_bound, nodes: Number(event.data.mip_node_count) });
    },
    [mipImprovingSolution]({ data }): undefined {
      send({ objective: data.objective_function_value, values: data.mip_solution });
    },
  }).modelStatus;
}

function solve(highs: Highs, { data, settings, start, stop }: Job): Update {
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, ...settings });
    model.passModel(data);
    if (start) model.setSolution({ colValue: start });
    const update: Update = { code: search(highs, model, stop) };
    if (model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible) {
      const { colValue, rowDual, colDual } = model.getSolution();
      Object.assign(update, { objective: model.getObjectiveValue(), values: colValue });
      if (!data.integrality && update.code === highs.constants.modelStatus.optimal) {
        Object.assign(update, { duals: rowDual, reducedCosts: colDual });
      }
    }
    const nodes = data.integrality ? Number(model.info.get('mip_node_count')) : -1;
    if (nodes >= 0) Object.assign(update, { nodes, bound: model.info.get('mip_dual_bound') });
    return update;
  });
}

// A failure is left uncaught: it ends this thread, and the caller starts another.
parentPort?.on('message', (job: Job) => void loadRuntime().then(({ highs }) => send(solve(highs, job))));
