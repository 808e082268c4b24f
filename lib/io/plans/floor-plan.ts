import { checkNumber, checkObject, checkText } from '../../core/check.js';
import type { FloorPlan } from '../../graph/maps/floor-plan.js';
import { fileError } from '../errors.js';
import { readBytes, textOf, type TextOptions } from '../text.js';
import { isImage, parseImage } from './image.js';
import { parseMovingAi } from './moving-ai.js';
import { cellsOf, parseRosMap, USUAL_SHADING } from './ros-map.js';

export interface FloorPlanFileOptions extends TextOptions {
  /** The side of a cell in metres. A bare image needs it. Default: as a ROS map says, and 1 for a MovingAI grid. */
  resolution?: number;
  /** The path of a ROS map's image, where its YAML file names a wrong one. */
  image?: string;
}

/** A ROS map's YAML has a few lines; this keeps another large file from the slow parser. */
const MAX_YAML_LENGTH = 100_000;

/**
 * The floor plan in a ROS map (its YAML file, with a PGM or PNG image), a MovingAI grid, or a bare image with dark walls
 * on white. It may have 64 million cells.
 * @example const plan = await read.floorPlan('office.yaml');
 */
export async function floorPlan(path: string, options: FloorPlanFileOptions = {}): Promise<FloorPlan> {
  const { resolution, image } = checkObject('options', options);
  if (resolution !== undefined) checkNumber('resolution', resolution, { above: 0 });
  if (image !== undefined) checkText('image', image);
  const bytes = await readBytes(path);
  if (isImage(bytes)) {
    if (resolution === undefined) {
      throw fileError(
        path,
        undefined,
        "an image has no scale. Read the map's YAML file, or pass resolution, in metres for each pixel.",
      );
    }
    return { ...cellsOf(await parseImage(path, bytes), USUAL_SHADING), resolution, origin: [0, 0, 0] };
  }
  const text = textOf(path, bytes, options);
  if (/^\s*type\s+\w+\s/i.test(text))
    return { ...parseMovingAi(path, text), resolution: resolution ?? 1, origin: [0, 0, 0] };
  if (text.length > MAX_YAML_LENGTH)
    throw fileError(
      path,
      undefined,
      `this is longer than the limit of ${MAX_YAML_LENGTH} characters for a map's YAML.`,
    );
  const plan = await parseRosMap(path, text, image);
  return { ...plan, resolution: resolution ?? plan.resolution };
}
