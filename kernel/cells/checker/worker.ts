// The checker's thread. It keeps no state about the notebook, so the engine may abandon any request.
import { declarationsOf } from './check.js';
import { convert } from './converter.js';
import { WITH_ALL_OF_NODE } from './node-types.js';

export { check } from './check.js';
export { complete } from './complete.js';
export { completeness } from './completeness.js';
export { inspect } from './help.js';

/** Reads the types that every cell needs, ahead of the first. */
export default function warmUp(): void {
  convert('', '', { options: {} });
}

/** Reads those of the library and the rest of Node's, which the first cell to need them would wait for. */
export function readAhead(): void {
  convert(declarationsOf(undefined).declarations.loose, '', { options: WITH_ALL_OF_NODE });
}
