import { checkInteger, checkList, checkNumber, checkNumbers, checkObject, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { type Arm, MarkovArm, SequenceArm } from './arm.js';

/** A part of the network, with either an `attackRate` or `probabilities`. */
export interface Component {
  /** For each slot in which it is abnormal. */
  cost: number;
  /** The chance in each slot that it turns abnormal. */
  attackRate?: number;
  /** The chance that it is abnormal at age 0, 1, 2, …: from 0, never falling, and constant after the last. */
  probabilities?: readonly number[];
}

export interface System {
  components: readonly Component[];
  /** How many components are probed in each slot. */
  probes: number;
}

export interface Problem extends System {
  /** The number of slots. */
  horizon: number;
}

export interface CheckedSystem {
  arms: Arm[];
  costs: number[];
  probes: number;
}

export function checkComponent(name: string, component: Component): Arm {
  const { cost, attackRate, probabilities } = checkObject(name, component);
  checkNumber(`${name}.cost`, cost, { min: 0 });
  if ((attackRate === undefined) === (probabilities === undefined)) {
    throw new InputError(
      `${name} must have either attackRate or probabilities, but has ${probabilities ? 'both' : 'neither'}.`,
    );
  }
  if (attackRate !== undefined) return new MarkovArm(checkNumber(`${name}.attackRate`, attackRate, { min: 0, max: 1 }));
  const field = `${name}.probabilities`;
  const list = Array.from(checkNumbers(field, probabilities, { min: 0, max: 1, minLength: 1 }));
  if (list[0] !== 0)
    refuse(`${field}[0]`, list[0], '0, since a repaired component is healthy: the list starts at age 0');
  const fall = list.findIndex((value, age) => value < list[age - 1]);
  if (fall > 0)
    refuse(
      `${field}[${fall}]`,
      list[fall],
      `at least ${list[fall - 1]}, since a component stays abnormal until probed`,
    );
  return new SequenceArm(list);
}

export function checkSystem(system: System): CheckedSystem {
  const components = Array.from(checkList('components', checkObject('problem', system).components, { minLength: 1 }));
  return {
    arms: components.map((component, i) => checkComponent(`components[${i}]`, component)),
    costs: components.map(({ cost }) => cost),
    probes: Math.min(components.length, checkInteger('probes', system.probes, { min: 0 })),
  };
}
