import { merge, part, parts, type PlotlyFigure, type PlotlyObject } from './plotly.js';

const FRAME_MILLISECONDS = 300;

function animate(frames: unknown, duration: number): PlotlyObject {
  const timing = { mode: 'immediate', fromcurrent: true, frame: { duration }, transition: { duration: 0 } };
  return { method: 'animate', args: [frames, timing] };
}

/** The figure at its first frame, with a play button and a slider unless it brings its own controls. */
export function animated(data: PlotlyObject[], layout: PlotlyObject, steps: PlotlyObject[]): Required<PlotlyFigure> {
  const frames = steps.map((frame, i): PlotlyObject => ({ name: String(i), ...frame }));
  const [first] = frames;
  const start = [...data];
  parts(first, 'data').forEach((trace, i) => {
    const position = Array.isArray(first.traces) ? Number(first.traces[i]) : i;
    start[position] = merge(start[position] ?? {}, trace);
  });
  const buttons = [
    { label: 'Play', ...animate(null, FRAME_MILLISECONDS) },
    { label: 'Pause', ...animate([null], 0) },
  ];
  const below = { y: 0, yanchor: 'top', pad: { t: 50 } };
  const stops = frames.map(({ name }) => ({ label: name, ...animate([name], 0) }));
  const controls = {
    updatemenus: [{ ...below, type: 'buttons', direction: 'left', x: 0, xanchor: 'left', showactive: false, buttons }],
    sliders: [{ ...below, x: 0.22, len: 0.78, currentvalue: { visible: false }, steps: stops }],
  };
  const hasControls = 'updatemenus' in layout || 'sliders' in layout;
  return { data: start, layout: { ...merge(layout, part(first, 'layout')), ...(hasControls ? {} : controls) }, frames };
}
