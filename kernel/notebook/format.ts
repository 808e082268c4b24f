// nbformat 4, with text that the file splits into lines already joined. Fields that are not listed are kept as they are.
import type { MimeBundle } from '../../lib/core/host.js';

export type Metadata = Record<string, unknown>;

export interface StreamOutput {
  output_type: 'stream';
  name: 'stdout' | 'stderr';
  text: string;
}

export interface DisplayOutput {
  output_type: 'display_data' | 'execute_result';
  data: MimeBundle;
  metadata: Metadata;
  execution_count?: number | null;
}

export interface ErrorOutput {
  output_type: 'error';
  ename: string;
  evalue: string;
  traceback: string[];
}

export type Output = StreamOutput | DisplayOutput | ErrorOutput;

interface CellBase {
  id?: string;
  source: string;
  metadata: Metadata & { tags?: string[] };
}

export interface TextCell extends CellBase {
  cell_type: 'markdown' | 'raw';
  attachments?: Record<string, MimeBundle>;
}

export interface CodeCell extends CellBase {
  cell_type: 'code';
  execution_count: number | null;
  outputs: Output[];
}

export type Cell = TextCell | CodeCell;

/** What a run records in the notebook. */
export interface RunRecord {
  format: 1;
  /** The versions of patrolab and of Node. */
  version: string;
  node: string;
  /** The source text of each parameter's value. */
  parameters: Record<string, string>;
}

export interface Notebook {
  cells: Cell[];
  metadata: Metadata & {
    kernelspec?: { name: string; display_name: string; language?: string };
    language_info?: { name: string };
    patrolab?: RunRecord;
  };
  nbformat: 4;
  nbformat_minor: number;
}

export function hasTag(cell: Cell, tag: string): boolean {
  return Array.isArray(cell.metadata.tags) && cell.metadata.tags.includes(tag);
}
