import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { afterAll } from 'vitest';
import { Engine } from '../../../kernel/cells/engine.js';

/**
 * An engine whose cells resolve to what they showed. `place` is the caller's own folder or, if relative, lies in a new
 * one, which goes with the engine after the file's tests.
 */
export function startSession(place = '') {
  const isNew = !path.isAbsolute(place);
  const folder = isNew ? fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'patrolab cells-'))) : place;
  const cwd = path.resolve(folder, place);
  fs.mkdirSync(cwd, { recursive: true });
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  };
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
  if (isNew)
    afterAll(async () => {
      await engine.close();
      fs.rmSync(folder, { recursive: true });
    });
  return { engine, run, value, write };
}
