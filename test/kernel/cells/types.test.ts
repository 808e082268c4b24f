import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { EVERYDAY_FILES } from '../../../kernel/cells/checker/node-types.js';
import { packagePath } from '../../../lib/core/package.js';
import { startSession } from './session.js';

describe("Node's types come in when a cell needs them", () => {
  const cases = [
    ['a global', 'const found = process.pid'],
    ['a global through globalThis', 'const found = globalThis.process.pid'],
    ['an unchecked cell', '// @ts-nocheck\nconst found = process.pid'],
    ['a module', "import { constants } from 'node:zlib'; const found = constants.Z_OK"],
    ['an everyday global', 'const found = performance.now()'],
  ].map(([name, source]) => ({ name, source, run: startSession().run }));
  test.each(cases)('$name', async ({ source, run }) => {
    expect(await run(source)).toMatchObject({ trace: undefined, stderr: '' });
    expect((await run('found.toUpperCase()')).error.ename).toBe('TypeCheckError');
  });

  const { engine, run, value } = startSession();
  test('and stay for the variables that have them', async () => {
    expect((await engine.complete('Buffer.fro', 10)).matches).toEqual(['from']);
    await value("const bytes = Buffer.from('a')", '1');
    expect((await run('const size: string = bytes.length')).error.ename).toBe('TypeCheckError');
  });

  test('what the library offers needs only the everyday ones', () => {
    const everyday = EVERYDAY_FILES.map((name) => packagePath(`node_modules/@types/node/${name}.d.ts`));
    const options = {
      types: [],
      lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
      module: ts.ModuleKind.NodeNext,
    };
    const program = ts.createProgram([packagePath('dist/lib/index.d.ts'), ...everyday], options);
    const faulty = program
      .getSourceFiles()
      .filter(({ fileName }) => !fileName.includes('/node_modules/'))
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .map(({ file }) => file.fileName.replace(/.*\/dist\//, ''));
    // It has the readers' options, and beside them functions of buffers that users cannot reach.
    expect([...new Set(faulty)]).toEqual(['lib/io/text.d.ts']);
  });
});

describe('a cell that needs the wide types of TypeScript 5.0 runs, with a warning', () => {
  const { run, value, write } = startSession();
  write('guards.ts', "export function isText(x: string | number) { return typeof x === 'string' }");
  write('pad.ts', "export const padded = [1, 'a'].filter(x => typeof x === 'number').concat(['b']);");

  test.each([
    [[], "[1, 'a'].filter((x) => typeof x === 'number').includes('a')", 'false'],
    [["const numbers = [1, 'a'].filter(x => typeof x === 'number')", 'range(1)'], "numbers.push('b')", '2'],
    [["import { isText } from './guards'", '0'], "[1, 'a'].filter(isText).indexOf(1)", '-1'],
    [[], "import { padded } from './pad'; padded.join()", "'1,b'"],
  ])('%j %s', async (before, source, expected) => {
    if (before.length > 0) await value(...before);
    expect(await run(source)).toMatchObject({ value: expected, stderr: expect.stringMatching(/^TypeWarning/) });
  });

  test('while one that needs the narrow types runs without, and a fault under both is refused', async () => {
    await value("const kept = [1, 'a'].filter((x) => typeof x === 'number')");
    expect(await run('kept[0].toFixed(1)')).toMatchObject({ value: "'1.0'", stderr: '' });
    expect((await run('kept.push(true)')).error.ename).toBe('TypeCheckError');
  });
});
