// The thread of a `ThreadLane`.
import { parentPort, workerData } from 'node:worker_threads';
import { Limits } from '../../../experiment/limits.js';
import { type Job, laneOf, type Start } from './lane.js';
import { Prover } from './prover.js';

const { instance, cuts, timeLimit, counter } = workerData as Start;
const stop = new AbortController();
const limits = new Limits('steiner.frontier', { timeLimit, signal: stop.signal });
const lane = laneOf(new Prover(instance, limits, { cuts, onNode: () => Atomics.add(counter, 0, 1) >= 0 }));

// A failure is left uncaught: it ends this thread, and the caller throws it.
parentPort?.on('message', (message: Job | 'stop') => {
  if (message === 'stop') stop.abort();
  else void lane.run(message).then((report) => parentPort?.postMessage(report));
});
