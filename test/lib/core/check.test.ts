import { expect, test } from 'vitest';
import {
  checkChoice,
  checkIndex,
  checkNumber,
  checkNumbers,
  checkObject,
  checkSquareMatrix,
} from '../../../lib/core/check.js';

test.each([
  [() => checkNumber('rate', -2.5, { above: 0 }), 'rate is -2.5, but must be a finite number above 0.'],
  [() => checkNumber('rate', NaN, { allowInfinity: true }), 'rate is NaN, but must be a number.'],
  [() => checkNumber('rate', Infinity), 'rate is Infinity, but must be a finite number.'],
  [() => checkNumber('rate', '3'), "rate is '3', but must be a finite number."],
  [() => checkIndex('start', 1.5, 3), 'start is 1.5, but must be a whole number from 0 to 2.'],
  [() => checkObject('problem', undefined), 'problem is missing, but must be an object.'],
  [() => checkNumbers('rates', [1, null]), 'rates[1] is null, but must be a finite number.'],
  [() => checkSquareMatrix('m', [[1, 2], [3]]), 'm[1] has 1 item, but must have 2.'],
  [() => checkChoice('method', 'x', ['a', 'b']), "method is 'x', but must be one of 'a', 'b'."],
])('a refusal names the field, the value and what is wanted: %#', (check, message) => {
  expect(check).toThrow(expect.objectContaining({ name: 'InputError', message }));
});

test('typed arrays are lists', () => {
  expect(checkNumbers('rates', Float64Array.of(1, 2), { length: 2 })).toHaveLength(2);
});
