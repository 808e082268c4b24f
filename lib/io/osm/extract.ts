import { fileError } from '../errors.js';
import { isOpenTo, type Tags, type Travel } from './rules.js';

/** Their three numbers each then take about 500 MB. */
const MAX_POINTS = 20_000_000;
/** Points of the streets that are kept, which cost far more each. */
const MAX_STREET_POINTS = 3_000_000;

export interface Way {
  id: number;
  points: number[];
  tags: Tags;
}

/** What both forms of an OpenStreetMap file are read into: all points, and the ways that are open to one kind of travel. */
export class Extract {
  readonly ids: number[] = [];
  readonly longitudes: number[] = [];
  readonly latitudes: number[] = [];
  readonly ways: Way[] = [];
  closedWays = 0;
  copyright = '© OpenStreetMap contributors, ODbL 1.0';
  private streetPoints = 0;

  constructor(
    readonly path: string,
    readonly travel: Travel,
  ) {}

  addPoint(id: number, longitude: number, latitude: number): void {
    if (!(Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90))
      throw fileError(this.path, undefined, `node ${id} has no valid lon and lat.`);
    if (this.ids.push(id) > MAX_POINTS) this.refuseSize(`nodes than the limit of ${MAX_POINTS}`);
    this.longitudes.push(longitude);
    this.latitudes.push(latitude);
  }

  addWay(way: Way): void {
    if (way.tags.highway === undefined) return;
    if (!isOpenTo(this.travel, way.tags)) return void this.closedWays++;
    this.ways.push(way);
    this.streetPoints += way.points.length;
    if (this.streetPoints > MAX_STREET_POINTS)
      this.refuseSize(`points on streets than the limit of ${MAX_STREET_POINTS}`);
  }

  refuseSize(excess: string): never {
    throw fileError(this.path, undefined, `there are more ${excess}. Cut out a smaller area, as with osmium extract.`);
  }
}
