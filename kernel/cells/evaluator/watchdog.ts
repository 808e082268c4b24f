// Receives the engine's commands in a thread of its own, so that it can stop a cell that never yields.
import { Session } from 'node:inspector';
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { endFamily, endOffspring, interruptFamily } from '../family.js';
import { type Command, COMMAND_DESCRIPTOR } from '../messages.js';

/** Each holds the number of the latest run in that state. */
export interface RunFlags {
  interrupted: Int32Array;
  finished: Int32Array;
}

/** How long a cell has to stop by itself before V8 is told to end it. */
const GRACE_MS = 700;

/** After this many such waits, it is held up by a process that ignores the interrupt. */
const PATIENT_ROUNDS = 2;

const flags = workerData as RunFlags;

async function terminateExecution(): Promise<void> {
  const session = new Session();
  session.connectToMainThread();
  await Promise.race([new Promise((resolve) => session.post('Runtime.terminateExecution', resolve)), sleep(GRACE_MS)]);
  session.disconnect();
}

async function interrupt(command: Command): Promise<void> {
  if (Atomics.exchange(flags.interrupted, 0, command.run) === command.run) return;
  for (let round = 0; Atomics.load(flags.finished, 0) < command.run; round++) {
    // V8 cannot end a call such as `execSync`, but the end of its process does.
    if (round < PATIENT_ROUNDS) interruptFamily();
    else endOffspring();
    // Sent again each time, because a termination may swallow it.
    parentPort?.postMessage(command);
    await sleep(GRACE_MS);
    if (Atomics.load(flags.finished, 0) >= command.run) return;
    await terminateExecution();
  }
}

const socket = new Socket({ fd: COMMAND_DESCRIPTOR });
const endProcess = (): void => endFamily(process.pid);
createInterface(socket)
  .on('line', (line) => {
    const command = JSON.parse(line) as Command;
    if (command.kind === 'interrupt') void interrupt(command);
    else parentPort?.postMessage(command);
  })
  .on('error', endProcess)
  .on('close', endProcess);
