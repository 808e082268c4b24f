// Finds the outputs of a fresh run that differ from the stored ones.
import { describeValue } from '../../lib/core/check.js';
import { TYPE_WARNING } from '../cells/traceback.js';
import { CLAIMS_MIME_TYPE } from '../../lib/experiment/claims/table.js';
import { type Cell, hasTag, type Notebook, type Output } from './format.js';
import { isInjected } from './parameters.js';

/** The forms from which all other forms of an output are drawn. Pictures differ between machines; these do not. */
const SOURCE_FORMS = ['application/vnd.plotly.v1+json', CLAIMS_MIME_TYPE];
const NUMBER = /(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/;
/** Below this, a number is rounding noise around zero. */
const NOISE = 1e-12;

function isClose(a: number, b: number, tolerance: number): boolean {
  return a === b || Math.abs(a - b) <= Math.max(tolerance * Math.max(Math.abs(a), Math.abs(b)), tolerance && NOISE);
}

function textDifference(stored: string, fresh: string, tolerance: number): string | undefined {
  const [storedLines, freshLines] = [stored.split('\n'), fresh.split('\n')];
  for (let line = 0; line < Math.max(storedLines.length, freshLines.length); line++) {
    if (storedLines[line] === freshLines[line]) continue;
    // Splitting leaves the numbers at the odd places.
    const [before, after] = [storedLines[line], freshLines[line]].map((text) => text?.split(NUMBER) ?? []);
    const differs = (i: number): boolean =>
      before[i] !== after[i] && !(i % 2 === 1 && isClose(Number(before[i]), Number(after[i]), tolerance));
    const at = (before.length > after.length ? before : after).findIndex((_, i) => differs(i));
    if (at < 0) continue;
    const [was, is] = [before, after].map((parts) =>
      parts.length === 0
        ? 'absent'
        : JSON.stringify(parts.slice(0, at).join('').slice(-30) + parts.slice(at).join('').slice(0, 60)),
    );
    return `${storedLines.length > 1 ? `, line ${line + 1},` : ''} was ${was} and is now ${is}`;
  }
  return undefined;
}

/** The first difference, as a path followed by the two values. */
function difference(stored: unknown, fresh: unknown, tolerance: number): string | undefined {
  if (typeof stored === 'string' && typeof fresh === 'string') return textDifference(stored, fresh, tolerance);
  if (typeof stored === 'number' && typeof fresh === 'number' && isClose(stored, fresh, tolerance)) return undefined;
  if (stored && fresh && typeof stored === 'object' && typeof fresh === 'object') {
    for (const key of new Set([...Object.keys(stored), ...Object.keys(fresh)])) {
      const found = difference(Reflect.get(stored, key), Reflect.get(fresh, key), tolerance);
      if (found) return `/${key}${found}`;
    }
    return undefined;
  }
  const [was, is] = [stored, fresh].map((value) => (value === undefined ? 'absent' : describeValue(value)));
  return stored === fresh ? undefined : ` was ${was} and is now ${is}`;
}

function essence(output: Output): Record<string, unknown> {
  if (output.output_type === 'stream') return { [output.name]: output.text };
  if (output.output_type === 'error') return { error: `${output.ename}: ${output.evalue}` };
  const form = SOURCE_FORMS.find((type) => type in output.data);
  return form ? { [form]: output.data[form] } : output.data;
}

/** These depend on the tsconfig.json around the notebook, and are no result. */
function withoutTypeWarnings(output: Output): Output[] {
  if (output.output_type !== 'stream' || output.name !== 'stderr') return [output];
  const text = output.text.replace(new RegExp(`^${TYPE_WARNING}.*\n`, 'gm'), '');
  return text ? [{ ...output, text }] : [];
}

/** What a cell shows. Jupyter may store printed text in several pieces, and an empty output for a progress bar. */
function shownBy(cell: Cell): Record<string, unknown>[] {
  const outputs: Output[] = [];
  for (const output of cell.cell_type === 'code' ? cell.outputs.flatMap(withoutTypeWarnings) : []) {
    const last = outputs.at(-1);
    if (output.output_type === 'stream' && last?.output_type === 'stream' && last.name === output.name)
      last.text += output.text;
    else if (output.output_type !== 'display_data' || Object.values(output.data).some(Boolean))
      outputs.push({ ...output });
  }
  return outputs.map(essence);
}

/** One sentence for each output that differs. Numbers may differ by the relative `tolerance`. */
export function compareOutputs(stored: Notebook, fresh: Notebook, tolerance: number): string[] {
  const [storedCells, freshCells] = [stored, fresh].map(({ cells }) => cells.filter((cell) => !isInjected(cell)));
  return storedCells.flatMap((cell, index) => {
    if (hasTag(cell, 'timing') || hasTag(cell, 'timings') || hasTag(cell, 'skip-execution')) return [];
    const [before, after] = [cell, freshCells[index]].map(shownBy);
    return (before.length > after.length ? before : after).flatMap((_, i) => {
      const found = !before[i]
        ? 'it is new'
        : !after[i]
          ? 'it is gone'
          : difference(before[i], after[i], tolerance)?.slice(1);
      return found ? [`cell ${index + 1}, output ${i + 1}: ${found}`] : [];
    });
  });
}
