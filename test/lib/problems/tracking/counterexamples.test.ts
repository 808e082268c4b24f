// The notebook's counterexamples, by trying every choice in every slot. Nothing of the library is used.
import { expect, test } from 'vitest';

const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);

function leastError(transition, distance, belief, slots, looks) {
  if (slots === 0) return 0;
  const next = belief.map((_, to) =>
    dot(
      belief,
      transition.map((row) => row[to]),
    ),
  );
  const later = (known, left) => leastError(transition, distance, known, slots - 1, left);
  const guessing = Math.min(...distance.map((row) => dot(row, next))) + later(next, looks);
  if (looks === 0) return guessing;
  return Math.min(
    guessing,
    dot(
      next,
      next.map((_, seen) =>
        later(
          next.map((__, i) => Number(i === seen)),
          looks - 1,
        ),
      ),
    ),
  );
}

const onLine = (places) => places.map((a) => places.map((b) => Math.abs(a - b)));

test('on two states, the second look saves more than the first', () => {
  const [none, one, two] = [0, 1, 2].map((looks) =>
    leastError(
      [
        [0.8, 0.2],
        [0.5, 0.5],
      ],
      onLine([0, 1]),
      [1, 0],
      5,
      looks,
    ),
  );
  expect(none - one).toBeCloseTo(0.285, 3);
  expect(one - two).toBeCloseTo(0.32, 3);
});

test.each([100, 1000])('merging two doors that are 1 apart costs the distance %i behind them', (far) => {
  const doors = [
    [0, 0.5, 0.5, 0, 0],
    [0, 0, 0, 1, 0],
    [0, 0, 0, 0, 1],
    [0, 1, 0, 0, 0],
    [0, 0, 1, 0, 0],
  ];
  const merged = [
    [0, 1, 0, 0],
    [0, 0, 0.5, 0.5],
    [0, 1, 0, 0],
    [0, 1, 0, 0],
  ];
  expect(leastError(doors, onLine([5, -0.5, 0.5, -far, far]), [1, 0, 0, 0, 0], 4, 1)).toBe(0);
  expect(leastError(merged, onLine([5, 0, -far, far]), [1, 0, 0, 0], 4, 1)).toBe(far);
});
