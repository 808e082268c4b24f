// Small instances in whole numbers, and answers that share no code with the library.
import { createRandom, range } from '../../../../lib/index.js';

/** Short tours, so that meeting points often coincide. Odd seeds sense only parts of them. */
export function smallProblem(seed, size = 4, extra = 3) {
  const random = createRandom(seed);
  const tours = range(size).map((tour) => {
    const length = random.integer(2, 12);
    const stretch = () => [random.integer(0, length), random.integer(0, length)];
    return seed % 2 === 0 ? { length } : { length, sensed: range(random.integer(tour === 1 ? 1 : 0, 2)).map(stretch) };
  });
  const meet = (pair) => ({ tours: pair, at: pair.map((tour) => random.integer(0, tours[tour].length)) });
  const meetings = [
    ...range(1, size).map((tour) => meet([tour, random.integer(0, tour - 1)])),
    ...range(extra).map(() => meet(random.shuffle(range(size)).slice(0, 2))),
  ];
  return { tours, meetings, base: { tour: random.integer(0, size - 1), at: random.integer(0, 2) } };
}

const wrap = (value, length) => ((value % length) + length) % length;
const signOf = (direction) => (direction === 'forward' ? 1 : -1);
const isSensed = ({ length, sensed = [[0, length]] }, at) =>
  sensed.some(([from, to]) =>
    [at, at + length].some((p) => p <= length && (from <= to ? from <= p && p <= to : p >= from || p <= to)),
  );

function linksOf({ meetings, base }, robots) {
  return robots.map(({ meeting }, tour) => {
    if (meeting === null) return { exit: base.at };
    const { tours, at } = meetings[meeting];
    const side = tours.indexOf(tour);
    return { exit: at[side], parent: tours[1 - side], entry: at[1 - side] };
  });
}

/** Moves the robots step by step, with a datum for every sensed point in their buffers. */
export function tickByTick(problem, { robots, period }) {
  const { tours } = problem;
  const links = linksOf(problem, robots);
  const buffers = tours.map(() => []);
  const lastVisit = new Map();
  let [worstDelay, worstIdleness] = [0, 0];
  for (let time = 0; time < period * (tours.length + 3); time++) {
    const phases = robots.map(({ departure }) => wrap(time - departure, period));
    const positions = tours.map(({ length }, v) =>
      wrap(links[v].exit + signOf(robots[v].direction) * Math.min(phases[v], length), length),
    );
    const isAt = (v, at) => positions[v] === at % tours[v].length;
    for (let pass = 0; pass < tours.length; pass++) {
      links.forEach(({ exit, parent, entry }, v) => {
        if (!isAt(v, exit)) return;
        if (parent === undefined) worstDelay = Math.max(worstDelay, ...buffers[v].splice(0).map((at) => time - at));
        else if (isAt(parent, entry)) buffers[parent].push(...buffers[v].splice(0));
      });
    }
    tours.forEach((tour, v) => {
      if (phases[v] >= tour.length || !isSensed(tour, positions[v])) return;
      buffers[v].push(time);
      worstIdleness = Math.max(worstIdleness, time - (lastVisit.get(`${v} ${positions[v]}`) ?? time));
      lastVisit.set(`${v} ${positions[v]}`, time);
    });
  }
  return { worstDelay, worstIdleness };
}

function delayOf(problem, robots) {
  const { tours } = problem;
  const links = linksOf(problem, robots);
  const delays = tours.map((tour, source) => {
    const sign = signOf(robots[source].direction);
    const first = range(tour.length).find((step) =>
      isSensed(tour, wrap(links[source].exit + sign * step, tour.length)),
    );
    let delay = first === undefined ? -Infinity : tour.length - first;
    for (let v = source, hops = 0; links[v].parent !== undefined; v = links[v].parent) {
      if (++hops > tours.length) return Infinity;
      const { parent, entry } = links[v];
      delay += wrap(signOf(robots[parent].direction) * (links[parent].exit - entry), tours[parent].length);
    }
    return delay;
  });
  return Math.max(...delays);
}

/** The least worst delay over every exit and direction of every tour. */
export function enumerate(problem, robots = []) {
  const tour = robots.length;
  if (tour === problem.tours.length) return delayOf(problem, robots);
  const own = range(problem.meetings.length).filter((meeting) => problem.meetings[meeting].tours.includes(tour));
  return Math.min(
    ...(tour === problem.base.tour ? [null] : own).flatMap((meeting) =>
      ['forward', 'backward'].map((direction) => enumerate(problem, [...robots, { meeting, direction }])),
    ),
  );
}
