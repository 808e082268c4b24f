// The checker's thread. It keeps no state about the notebook, so the engine may abandon any request.
import { convert } from './converter.js';

export { check } from './check.js';
export { complete } from './complete.js';
export { completeness } from './completeness.js';
export { inspect } from './help.js';

/** Reads the types of JavaScript and Node ahead of the first cell. */
export default function warmUp(): void {
  convert('', '', {});
}
