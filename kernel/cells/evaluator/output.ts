// Everything leaves the evaluator by blocking writes, so a loop that never yields still shows its output, in order.
import { writeSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { codeOf } from '../../../lib/core/errors.js';
import { type Report, reportMarker } from '../messages.js';

const marker = reportMarker(process.argv[2]);
const { stringify } = JSON;
const pause = new Int32Array(new SharedArrayBuffer(4));

/** Half of a character such as an emoji is no UTF-8, and Jupyter could not save the notebook. */
const withoutHalves = (json: string): string =>
  json.replace(/\\(?:\\|ud[89a-f]..)/g, (escape) => (escape.length > 2 ? '\uFFFD' : escape));

export function send(report: Report): void {
  const bytes = Buffer.from(`${marker}${withoutHalves(stringify(report))}\n`);
  for (let sent = 0; sent < bytes.length;) {
    try {
      sent += writeSync(1, bytes, sent);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}

/** Turns all writes to `process.stdout` and `process.stderr` into reports. */
export function captureStreams(): void {
  for (const name of ['stdout', 'stderr'] as const) {
    const decoder = new StringDecoder();
    process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      const text = typeof chunk === 'string' ? chunk : decoder.write(Buffer.from(chunk));
      if (text) send({ kind: 'stream', name, text });
      const callback = rest.find((argument) => typeof argument === 'function');
      if (callback) process.nextTick(callback);
      return true;
    };
  }
  console.clear = () => send({ kind: 'clear' });
}
