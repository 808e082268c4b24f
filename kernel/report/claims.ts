// The claims that a notebook's outputs hold.
import type { MimeBundle } from '../../lib/core/host.js';
import { CLAIMS_MIME_TYPE } from '../../lib/experiment/claims/table.js';
import type { JudgedClaim } from '../../lib/experiment/claims/types.js';
import { isPlotlyObject, parts } from '../../lib/plot/plotly.js';
import type { Cell, Notebook } from '../notebook/format.js';

export function bundlesOf(cells: Cell[]): MimeBundle[] {
  const outputs = cells.flatMap((cell) => (cell.cell_type === 'code' ? cell.outputs : []));
  return outputs.flatMap((output) => ('data' in output ? [output.data] : []));
}

export function claimsIn({ cells }: Notebook): JudgedClaim[] {
  return bundlesOf(cells)
    .map((bundle) => bundle[CLAIMS_MIME_TYPE])
    .filter(isPlotlyObject)
    .flatMap((output) => parts(output, 'claims') as unknown as JudgedClaim[]);
}
