/** Attributes of a trace, a layout or one of their parts, as in plotly's reference. */
export type PlotlyObject = Record<string, unknown>;

/** A figure in plotly's own terms. */
export interface PlotlyFigure {
  data: PlotlyObject[];
  layout?: PlotlyObject;
  /** The steps of an animation, each with the `data` or `layout` that changes. */
  frames?: PlotlyObject[];
}

export function isPlotlyObject(value: unknown): value is PlotlyObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Merges objects at every depth; the later one wins, unless its value is undefined. */
export function merge(base: PlotlyObject, changes: PlotlyObject | undefined): PlotlyObject {
  const merged = { ...base };
  for (const [key, value] of Object.entries(changes ?? {})) {
    const old = merged[key];
    if (value !== undefined) merged[key] = isPlotlyObject(old) && isPlotlyObject(value) ? merge(old, value) : value;
  }
  return merged;
}

/** The object under `key`, or an empty one. */
export function part(object: PlotlyObject, key: string): PlotlyObject {
  return isPlotlyObject(object[key]) ? object[key] : {};
}

/** The list of objects under `key`, or an empty one. */
export function parts(object: PlotlyObject, key: string): PlotlyObject[] {
  return Array.isArray(object[key]) ? object[key].filter(isPlotlyObject) : [];
}
