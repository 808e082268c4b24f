// The integer program of Keskin, Li, Steil and Spiller, as Dewil et al. print it. Numbers are their equations.
import { checkChoice, checkInteger } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { maximum, minimum, range } from '../../core/numbers.js';
import { type LimitOptions, Limits, type Status } from '../../experiment/limits.js';
import { Model } from '../../optimize/index.js';
import { type Checked, checkProblem } from './check.js';
import { measure } from './evaluate.js';
import { drivable } from './timetable.js';
import type { Problem, Visit } from './types.js';

export interface KeskinOptions extends LimitOptions {
  /** `'published'` is max(lᵢ + tᵢⱼ − eⱼ, 0), which cuts off valid timetables. Default: `'corrected'`, lᵢ + tᵢⱼ. */
  bigM?: 'published' | 'corrected';
  /** Nodes of the search tree. Default: 10,000, or no limit if there is a `timeLimit`. */
  maxNodes?: number;
}

export interface KeskinSolution {
  /** Of this model, which allows a car one visit to each hot spot: `'optimal'` here need not be the best timetable. */
  status: Status;
  /** Of `routes`, as `evaluate` measures it. */
  gain: number;
  routes: Visit[][];
}

/** The program is hopeless long before this many 0–1 variables. */
const MAX_CHOICES = 20_000;
/** The span of all times in the model, which suits HiGHS's tolerances. */
const SPAN = 1024;
/** The share of its objective that a solution may lose to those tolerances, and still count as optimal. */
const TOLERANCE = 1e-6;

/** The columns s, f and y of one car at one hot spot. */
type Service = Record<'start' | 'finish' | 'visits', number>;

/** A problem whose times run from 0, as the model needs, to about `SPAN`. */
interface Scaled extends Pick<Checked, 'spots' | 'cars'> {
  drive: (from: number, to: number) => number;
}

function addCar(model: Model, { spots, drive }: Scaled, car: Checked['cars'][number], isPublished: boolean): Service[] {
  const services = spots.map(({ open, close, gain }) => {
    const [start, finish] = [model.addColumn({ cost: -gain }), model.addColumn({ cost: gain })]; // (6)
    const visits = model.addColumn({ upper: 1, integer: true });
    model.addRow({ columns: [start, visits], values: [1, -open], lower: 0 }); // (8)
    model.addRow({ columns: [finish, visits], values: [1, -close], upper: 0 }); // (9)
    model.addRow({ columns: [start, finish], values: [1, -1], upper: 0 }); // (10)
    return { start, finish, visits };
  });
  const balance = (): number[] => [
    ...services.map(({ visits }) => model.addRow({ columns: [visits], values: [-1], lower: 0, upper: 0 })),
    model.addRow({ columns: [], lower: 1, upper: 1 }),
  ];
  const [leaving, entering] = [balance(), balance()]; // (11) to (15)
  const fixedAt = (time: number): number => model.addColumn({ lower: time, upper: time });
  const stops = spots.map((spot, i) => ({ ...spot, ...services[i] }));
  const tails = [...stops, { place: car.from, close: car.end, finish: fixedAt(car.start) }];
  const heads = [...stops, { place: car.to, open: 0, start: fixedAt(car.end) }];
  tails.forEach(({ place: from, close, finish }, i) =>
    heads.forEach(({ place: to, open, start }, j) => {
      const time = drive(from, to);
      if (i === j && i < spots.length) return;
      const big = isPublished ? Math.max(close + time - open, 0) : close + time;
      const isDriven = model.addColumn({ upper: 1, integer: true, rows: [leaving[i], entering[j]], values: [1, 1] });
      model.addRow({ columns: [finish, start, isDriven], values: [1, -1, big], upper: big - time }); // (7)
    }),
  );
  return services;
}

/** Two cars at one hot spot come one after the other. */
function addPair(model: Model, a: Service, b: Service, big: number): void {
  const order = [0, 1].map(() => model.addColumn({ upper: 1, integer: true }));
  for (const { visits } of [a, b]) model.addRow({ columns: [...order, visits], values: [1, 1, -1], upper: 0 }); // (16), (17)
  model.addRow({ columns: [...order, a.visits, b.visits], values: [1, 1, -1, -1], lower: -1 }); // (18)
  model.addRow({ columns: [a.finish, b.start, order[0]], values: [1, -1, big], upper: big }); // (19)
  model.addRow({ columns: [b.finish, a.start, order[1]], values: [1, -1, big], upper: big }); // (20)
}

/**
 * The earlier model that Dewil et al. correct and replace, to compare with on a few hot spots. Use `route` for work.
 * Each minute counts with its hot spot's gain, and times count from 0, or from the earliest one if that is negative.
 * @example const { gain, status } = await hotspots.keskin(problem, { timeLimit: 60 });
 */
export async function keskin(problem: Problem, options: KeskinOptions = {}): Promise<KeskinSolution> {
  const limits = new Limits('hotspots.keskin', options);
  const { bigM = 'corrected', maxNodes = Number.isFinite(options.timeLimit) ? Infinity : 10_000 } = options;
  const isPublished = checkChoice('bigM', bigM, ['published', 'corrected']) === 'published';
  checkInteger('maxNodes', maxNodes, { min: 0, allowInfinity: true });
  const checked = checkProblem(problem);
  const { spots, cars, travel } = checked;
  const size = cars.length * (spots.length + 1) * (spots.length + cars.length);
  if (size > MAX_CHOICES) {
    throw new InputError(
      `Keskin's model would have ${size} 0–1 variables, but may have ${MAX_CHOICES}. Call hotspots.route.`,
    );
  }
  const moments = [
    0,
    ...spots.flatMap(({ open, close }) => [open, close]),
    ...cars.flatMap(({ start, end }) => [start, end]),
  ];
  const origin = minimum(moments);
  // A power of two, so that scaling is exact.
  const unit = 2 ** Math.ceil(Math.log2((maximum(moments) - origin || 1) / SPAN));
  const richest = Math.max(0, maximum(spots.map(({ gain }) => gain))) || 1;
  const at = (time: number): number => (time - origin) / unit;
  const scaled: Scaled = {
    spots: spots.map(({ place, open, close, gain }) => ({
      place,
      open: at(open),
      close: at(close),
      gain: gain / richest,
    })),
    cars: cars.map((car) => ({ ...car, start: at(car.start), end: at(car.end) })),
    // No drive of twice the span can be made, however much longer it is.
    drive: (from, to) => Math.min(2 * SPAN, travel.from(from)[to] / unit),
  };

  const model = new Model({ maximize: true });
  const services = scaled.cars.map((car) => addCar(model, scaled, car, isPublished));
  services.forEach((own, car) =>
    range(car).forEach((other) => own.forEach((service, spot) => addPair(model, services[other][spot], service, SPAN))),
  );
  const { status, values, objective } = await model.solve(limits, { maxNodes });
  const timeOf = (column: number): number => origin + unit * Number(values[column].toFixed(7));
  const stays = services.map((own) =>
    own
      .flatMap(({ start, finish, visits }, hotSpot) =>
        values[visits] > 0.5 ? [{ hotSpot, start: timeOf(start), end: timeOf(finish) }] : [],
      )
      .sort((a, b) => a.start - b.start || a.end - b.end),
  );
  const routes = drivable(checked, stays);
  const { gain } = measure(problem, checked, routes);
  const isShort = gain < objective * unit * richest * (1 - TOLERANCE);
  return { status: status === 'optimal' && isShort ? 'feasible' : status, gain, routes };
}
