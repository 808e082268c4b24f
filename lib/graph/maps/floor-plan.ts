import { checkList, checkInteger, checkNumber, checkNumbers, checkObject } from '../../core/check.js';
import type { Point } from '../geometry.js';

/** The values of a plan's cells. */
export const FREE = 0;
export const OCCUPIED = 1;
export const UNKNOWN = 2;

/** Making a graph takes about 20 bytes for each. */
export const MAX_PLAN_CELLS = 64_000_000;

/** A floor as a grid of square cells. */
export interface FloorPlan {
  /** In cells. */
  width: number;
  height: number;
  /** The side of a cell, in metres. */
  resolution: number;
  /** Where the lower left corner is, and by how many radians the plan is turned anticlockwise around it. */
  origin: [x: number, y: number, yaw: number];
  /** Row by row from the bottom: 0 is free, 1 occupied and 2 unknown. */
  cells: Uint8Array;
}

export function checkFloorPlan(name: string, plan: FloorPlan): FloorPlan {
  const { width, height, resolution, origin, cells } = checkObject(name, plan);
  checkInteger(`${name}.width`, width, { min: 1, max: MAX_PLAN_CELLS });
  checkInteger(`${name}.height`, height, { min: 1, max: Math.floor(MAX_PLAN_CELLS / width) });
  checkNumber(`${name}.resolution`, resolution, { above: 0 });
  checkNumbers(`${name}.origin`, origin, { length: 3 });
  checkList(`${name}.cells`, cells, { length: width * height });
  return plan;
}

/** The position in metres of a point given in cells from the lower left corner. */
export function toMetres({ resolution, origin: [x, y, yaw] }: FloorPlan, [right, up]: Point): Point {
  const [cos, sin] = [resolution * Math.cos(yaw), resolution * Math.sin(yaw)];
  return [x + right * cos - up * sin, y + right * sin + up * cos];
}

export function toCells({ resolution, origin: [left, bottom, yaw] }: FloorPlan, [x, y]: Point): Point {
  const [cos, sin] = [Math.cos(yaw) / resolution, Math.sin(yaw) / resolution];
  return [(x - left) * cos + (y - bottom) * sin, (y - bottom) * cos - (x - left) * sin];
}
