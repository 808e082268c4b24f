// The public `write` namespace.
export { type TourToWrite, tsplibTour } from './tsplib/write.js';
