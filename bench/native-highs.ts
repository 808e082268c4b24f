// What WebAssembly costs: one of the papers' integer programs in our HiGHS, and the very same numbers in the native one.
import { range } from '../lib/core/numbers.js';
import { Limits } from '../lib/experiment/limits.js';
import { Model } from '../lib/optimize/index.js';
import { type Benchmark, type Measurement, timed } from './benchmark.js';
import { runPython } from './peers.js';

const TIME_LIMIT = 120;
const WARM_UP_SECONDS = 2;

/** The first integer program that a solver hands to HiGHS. The solver is ended there. */
async function programOf(solver: () => Promise<unknown>): Promise<Model> {
  const solve = Object.getOwnPropertyDescriptor(Model.prototype, 'solve')!;
  const caught: Model[] = [];
  Model.prototype.solve = function (this: Model): never {
    caught.push(this);
    throw new Error('The program is all that was wanted.');
  };
  const outcome = await solver().catch((error: unknown) => error);
  Object.defineProperty(Model.prototype, 'solve', solve);
  if (caught.length === 0) throw new Error('The solver built no integer program.', { cause: outcome });
  return caught[0];
}

export function againstNativeHighs(name: string, solver: () => Promise<unknown>, needsData = false): Benchmark {
  return {
    name: `WebAssembly against native HiGHS, ${name}`,
    needsData,
    run: async (): Promise<Measurement> => {
      const built = await programOf(solver);
      const { maximize } = built;
      const columns = range(built.columnCount).map((column) => built.column(column));
      const rows = range(built.rowCount).map((row) => built.row(row));
      // A copy, without the solver's own settings.
      const model = new Model({ maximize });
      for (const column of columns) model.addColumn(column);
      for (const row of rows) model.addRow(row);
      await model.solve(new Limits(name, { timeLimit: WARM_UP_SECONDS }));
      const { result, seconds } = await timed(() => model.solve(new Limits(name, { timeLimit: TIME_LIMIT })));
      const program = { columns, rows, maximize, timeLimit: TIME_LIMIT };
      return {
        seconds,
        answer: result.objective,
        note: `${result.status}, ${columns.length} variables and ${rows.length} rows; warmed up`,
        peers: [{ name: 'highspy', run: () => runPython('highs.py', 'highspy', program) }],
      };
    },
  };
}
