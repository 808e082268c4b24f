import { stripVTControlCharacters } from 'node:util';
import { Engine } from '../../../kernel/cells/engine.js';

/** An engine whose cells resolve to what they showed. */
export function startSession(cwd) {
  let events = [];
  let onEvent;
  let count = 0;
  const engine = new Engine({ cwd, env: { PATROLAB_CACHE: 'off' } }, (event) => {
    events.push(event);
    onEvent?.(event);
  });
  const run = async (source, listener = undefined) => {
    events = [];
    onEvent = listener;
    const error = await engine.execute(source, `In [${++count}]`);
    const printed = (name) => events.map((event) => (event.name === name ? event.text : '')).join('');
    return {
      events,
      error,
      trace: error && stripVTControlCharacters(error.traceback.join('\n')),
      value: events.find(({ kind }) => kind === 'result')?.data['text/plain'],
      stdout: printed('stdout'),
      stderr: printed('stderr'),
    };
  };
  /** Runs cells that must pass, and gives the last one's value. */
  const value = async (...sources) => {
    let last;
    for (const source of sources) {
      last = await run(source);
      if (last.error) throw new Error(last.trace);
    }
    return last.value;
  };
  return { engine, run, value };
}
