import { InputError } from '../../core/errors.js';
import { pack } from './portable.js';

/** A task and what it uses, in the form that a worker receives. */
export interface Job {
  /** The source of the task. */
  task: string;
  /** The sources of the functions that it calls, by name. */
  functions: Record<string, string>;
  /** The data that it reads, by name, packed. */
  data: Record<string, unknown>;
}

/** What a worker returns for one point; `value` is packed. */
export interface Outcome {
  value: unknown;
  seconds: number;
}

export function describeJob(task: (point: never) => unknown, uses: Record<string, unknown>): Job {
  const job: Job = { task: task.toString(), functions: {}, data: {} };
  for (const [name, value] of Object.entries(uses)) {
    if (!/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)) {
      throw new InputError(`uses has the key '${name}', but each key must be the name of a variable.`);
    }
    if (typeof value === 'function') job.functions[name] = value.toString();
    else job.data[name] = pack(value);
  }
  try {
    structuredClone(job.data);
  } catch (cause) {
    throw new InputError('uses may hold functions, plain data and graphs, but no function inside an object.', {
      cause,
    });
  }
  return job;
}
