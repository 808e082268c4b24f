import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ReportReader } from '../../../kernel/cells/process.js';

const marker = '\x1etoken';

function read(chunks) {
  let seen = '';
  const reader = new ReportReader(marker, (report) => (seen += report.text ?? `<${report.kind}>`));
  chunks.forEach((chunk) => reader.push(chunk));
  return seen;
}

test('reports and raw text are told apart wherever the chunks end', () => {
  const stream = `raw\x1eto${marker}{"kind":"clear"}\n${marker}{"kind":"done"}\nmore\n`;
  fc.assert(
    fc.property(fc.array(fc.nat(stream.length)), (cuts) => {
      const ends = [0, ...cuts.sort((a, b) => a - b), stream.length];
      expect(read(ends.slice(1).map((end, i) => stream.slice(ends[i], end)))).toBe('raw\x1eto<clear><done>more\n');
    }),
  );
});

test('a report that an interrupt cut short does not hide the next', () => {
  expect(read([`${marker}{"kind":"str`, `${marker}{"kind":"done"}\n`])).toBe('<done>');
});
