// The public `read` namespace.
export type { TextOptions } from './text.js';
