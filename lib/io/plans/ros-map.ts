// The maps of ROS's map server: a YAML file that names an image and says how to read it.
import { existsSync } from 'node:fs';
import { dirname, join, resolve, win32 } from 'node:path';
import { describeValue } from '../../core/check.js';
import { messageOf } from '../../core/errors.js';
import { type FloorPlan, FREE, OCCUPIED, UNKNOWN } from '../../graph/maps/floor-plan.js';
import { fileError, quote } from '../errors.js';
import { isRecord, truthOf } from '../graphs/draft.js';
import { toNumber } from '../graphs/positions.js';
import { readBytes } from '../text.js';
import { type Image, parseImage } from './image.js';

export interface Shading {
  negate: boolean;
  occupied: number;
  free: number;
  /** The grey level is itself the chance of being occupied, in per cent. */
  raw: boolean;
}

/** What ROS's map saver writes. */
export const USUAL_SHADING: Shading = { negate: false, occupied: 0.65, free: 0.196, raw: false };

export function cellsOf(
  image: Image,
  { negate, occupied, free, raw }: Shading,
): Pick<FloorPlan, 'width' | 'height' | 'cells'> {
  const { width, height } = image;
  const cells = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    for (let x = 0; x < width; x++) {
      const grey = image.greyAt(row * width + x);
      const chance = raw ? (grey <= 100 ? grey / 100 : NaN) : negate ? grey / 255 : 1 - grey / 255;
      cells[(height - 1 - row) * width + x] = chance >= occupied ? OCCUPIED : chance <= free ? FREE : UNKNOWN;
    }
  }
  return { width, height, cells };
}

/** A map that was copied from a robot often names its image by a path on that robot. */
function findImage(path: string, named: string): string {
  const found = [resolve(dirname(path), named), join(dirname(path), win32.basename(named))].find(existsSync);
  if (found) return found;
  const namesake = ['.pgm', '.png'].map((extension) => path.replace(/\.\w+$/, '') + extension).find(existsSync);
  const advice = namesake
    ? `If it is the one of the same name, pass image: ${JSON.stringify(namesake)}.`
    : 'Pass its path as the option image.';
  throw fileError(path, undefined, `its image ${quote(named)} does not exist. ${advice}`);
}

export async function parseRosMap(path: string, text: string, imagePath: string | undefined): Promise<FloorPlan> {
  const { parse } = await import('yaml');
  let fields: unknown;
  try {
    // OpenCV opens its YAML with a line that is not YAML.
    fields = parse(text.replace(/^%YAML:.*/, ''), { logLevel: 'error' });
  } catch (error) {
    throw fileError(path, undefined, `the YAML is broken: ${messageOf(error).split('\n')[0].replace(/:$/, '')}.`);
  }
  if (!isRecord(fields))
    throw fileError(path, undefined, "this is neither a ROS map's YAML file, nor an image, nor a MovingAI grid.");
  const fail = (name: string, wanted: string): never => {
    throw fileError(
      path,
      undefined,
      `${name} is ${name in fields ? describeValue(fields[name]) : 'missing'}, but must be ${wanted}.`,
    );
  };
  const share = (name: string): number => {
    const value = toNumber(fields[name]);
    return value >= 0 && value <= 1 ? value : fail(name, 'a number from 0 to 1');
  };
  const { image, mode = 'trinary' } = fields;
  const resolution = toNumber(fields.resolution);
  const origin = Array.isArray(fields.origin) ? fields.origin.map(toNumber) : [];
  if (!(resolution > 0 && resolution < Infinity)) fail('resolution', 'the side of a cell in metres');
  if (origin.length !== 3 || !origin.every(Number.isFinite)) fail('origin', '[x, y, yaw]');
  if (typeof mode !== 'string' || !/^(trinary|scale|raw)$/i.test(mode)) return fail('mode', 'trinary, scale or raw');
  const negate = truthOf(fields.negate) ?? fail('negate', '0 or 1');
  const shading = {
    negate,
    occupied: share('occupied_thresh'),
    free: share('free_thresh'),
    raw: mode.toLowerCase() === 'raw',
  };
  if (shading.free > shading.occupied) fail('free_thresh', 'at most occupied_thresh');
  const source =
    imagePath ?? findImage(path, typeof image === 'string' && image !== '' ? image : fail('image', "an image's path"));
  return {
    ...cellsOf(await parseImage(source, await readBytes(source)), shading),
    resolution,
    origin: origin as FloorPlan['origin'],
  };
}
