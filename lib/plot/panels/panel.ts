import type { Figure } from '../figure.js';

/** All that is read of a figure that becomes a panel. */
export type Panel = Pick<Figure, 'data' | 'layout' | 'frames'>;
