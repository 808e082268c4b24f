import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { compareOutputs } from '../../../kernel/notebook/compare.js';
import { readNotebook, writeNotebook } from '../../../kernel/notebook/file.js';
import { parametersOf, withParameters } from '../../../kernel/notebook/parameters.js';
import { temporaryFolder } from '../../folders.js';
import { code, markdown, notebook, notebookText } from '../notebooks.js';

const shown = (data) => ({ output_type: 'display_data', data, metadata: {} });
const printed = (text) => ({ output_type: 'stream', name: 'stdout', text });
const fileWith = (content) => path.join(temporaryFolder({ 'n.ipynb': content }), 'n.ipynb');

describe('files', () => {
  test('come back whole, with what we do not know', async () => {
    const outputs = [
      shown({ 'text/plain': 'a\nb\n', 'application/json': ['x', 'y', [1, null]] }),
      { output_type: 'future', a: 1 },
    ];
    const cells = [
      { ...markdown('é\r\n😀'), attachments: { 'a.png': { 'image/png': 'AA' } } },
      { ...code('', ['t'], outputs), more: {} },
    ];
    const original = { ...notebook(cells, { widgets: { list: ['a', 'b'] } }), extra: true };
    const file = fileWith('');
    await writeNotebook(file, original);
    expect(await readNotebook(file)).toEqual(original);
    expect(JSON.parse(fs.readFileSync(file, 'utf8')).cells[1].outputs[0].data['text/plain']).toEqual(['a\n', 'b\n']);
  });

  test.each(['utf8', 'utf16le'] as const)('are read with a byte-order mark in %s', async (encoding) => {
    const file = fileWith(Buffer.from(`\uFEFF${notebookText([markdown(['é', '!'])])}`, encoding));
    expect((await readNotebook(file)).cells[0].source).toBe('é!');
  });

  test.each([
    ['', 'it is empty'],
    ['{"cells": [', 'it is not valid JSON'],
    ['[1]', 'it has no nbformat version'],
    ['{"nbformat": 3, "worksheets": []}', 'only 4 is read'],
    ['{"nbformat": 4, "cells": [null]}', 'cell 1 lacks'],
  ])('%j is refused: %s', async (content, cause) => {
    await expect(readNotebook(fileWith(content))).rejects.toThrow(cause);
  });
});

describe('parameters', () => {
  const source = "const scale: 'a' | 'b' = 'a'; // size\nconst n = 1, list = [1];\nconst label = 'x' as string;";
  const original = notebook([code(source, ['parameters'])]);
  const set = (base, values) => withParameters(base, new Map(Object.entries(values)));

  test('are overridden in a copy, as text or as literals', () => {
    const changed = set(original, { scale: 'b', n: '-2.5', list: '[2, 3]', label: '7' });
    expect(changed.cells[0].source).toBe(source);
    expect(changed.cells[1].source).toBe(
      `const scale: 'a' | 'b' = "b"; // size\nconst n = -2.5, list = [2, 3];\nconst label = "7" as string;`,
    );
    expect(parametersOf(changed)).toEqual({ scale: '"b"', n: '-2.5', list: '[2, 3]', label: '"7"' });
  });

  const withOne = (declaration, text) =>
    parametersOf(set(notebook([code(`const ${declaration}`, ['parameters'])]), { x: text })).x;

  test.each([
    ['x = [1]', '1,2, 3', '[1, 2, 3]'],
    ['x = [1]', '4', '[4]'],
    ['x = [1]', '', '[]'],
    ['x = range(5)', '7', '[7]'],
    ["x = ['a'] as const", 'b,7', '["b", "7"]'],
    ["x = ['a']", '[b, c]', '["b", "c"]'],
    ["x = ['a']", "['b,c']", "['b,c']"],
    ['x: string[] = []', '1', '["1"]'],
    ['x = [[1, 2]]', '[1, 2],[3, 4]', '[[1, 2], [3, 4]]'],
    ['x = 60 * 5', '010', '10'],
    ['x = -1', '1_000', '1000'],
    ['x = Infinity', '1e-3', '0.001'],
    ['x = true', 'False', 'false'],
    ["x: number | 'auto' = 1", 'auto', '"auto"'],
    ["x: number | 'auto' = 'auto'", '3', '3'],
    ['x: number | undefined = 1', 'undefined', 'undefined'],
    ['x = { a: 1 }', '{ a: 2 }', '{ a: 2 }'],
    ["x = 'a'", '1,2', '"1,2"'],
  ])('%s is set by %j to %s', (declaration, text, expected) => {
    expect(withOne(declaration, text)).toBe(expected);
  });

  test.each([
    ['x = 1', 'abc', 'x must be a number'],
    ['x: number = f()', '', 'x must be a number'],
    ['x = 0.5', '0,5', 'x must be a number'],
    ['x = false', 'maybe', 'true or false'],
    ['x = [1]', '1,b', 'each item of x must be a number'],
    ['x = [1]', '[1, b]', 'each item of x must be a number'],
    ['x = [1]', '1,,2', 'each item of x must be a number'],
    ['x = { a: 1 }', '{ a: ', 'not closed'],
  ])('%s is not set by %j', (declaration, text, words) => {
    expect(() => withOne(declaration, text)).toThrow(words);
  });

  test('keep a path as text, and go away without --set', () => {
    const changed = set(original, { label: String.raw`C:\new "x".csv` });
    expect(JSON.parse(parametersOf(changed).label)).toBe(String.raw`C:\new "x".csv`);
    expect(set(changed, {})).toEqual(original);
  });
});

describe('comparing outputs', () => {
  const compare = (before, after, tags = undefined) =>
    compareOutputs(notebook([code('', tags, before)]), notebook([code('', tags, after)]), 1e-6);
  const figure = (y, png) => shown({ 'application/vnd.plotly.v1+json': { data: [{ y }] }, 'image/png': png });

  test('allows rounding, other pictures, split text and timings', () => {
    expect(compare([printed('x 1.0000001 '), printed('1e-17')], [printed('x 1 0')])).toEqual([]);
    expect(compare([figure([1, 2], 'AA'), shown({ 'text/plain': '' })], [figure([1, 2 + 1e-9], 'BB')])).toEqual([]);
    expect(compare([printed('1 s')], [printed('2 s')], ['timing'])).toEqual([]);
  });

  test("passes over the compiler's warnings", () => {
    const warned = (text) => ({ ...printed(text), name: 'stderr' });
    expect(compare([printed('a')], [warned('TypeWarning: line 1: x\n'), printed('a')])).toEqual([]);
    expect(compare([], [warned('TypeWarning: line 1: x\nmine\n')])).toHaveLength(1);
  });

  test.each([
    [[printed('cost 1.5')], [printed('cost 1.6')], 'stdout was "cost 1.5" and is now "cost 1.6"'],
    [[printed('a\nb')], [printed('a')], 'line 2, was "b" and is now absent'],
    [[figure([1, 2], '')], [figure([1, 3], '')], 'data/0/y/1 was 2 and is now 3'],
    [[figure([1], '')], [figure([1, 3], '')], 'data/0/y/1 was absent'],
    [[], [printed('a')], 'it is new'],
    [[printed('a')], [], 'it is gone'],
  ])('names a difference: %#', (before, after, words) => {
    expect(compare(before, after)).toEqual([expect.stringContaining(words)]);
  });
});
