import { randomUUID } from 'node:crypto';
import type { MimeBundle, Progress } from '../../lib/core/host.js';
import { escapeHtml, formatSeconds } from '../../lib/core/text.js';
import type { CellEvent } from '../cells/messages.js';
import type { Channels } from './channels.js';
import type { Header } from './wire.js';

const MERGE_MS = 50;

function progressBar({ label, fraction, detail, elapsed }: Progress): MimeBundle {
  const text = [label, detail, formatSeconds(elapsed)].filter(Boolean).join(' · ');
  const value = Number.isFinite(fraction) ? ` value="${fraction}"` : '';
  return { 'text/plain': text, 'text/html': `<progress${value}></progress> ${escapeHtml(text)}` };
}

/** Publishes on iopub, in order. Printed text is merged for a moment, since Jupyter's server drops floods of messages. */
export class Publisher {
  /** The request to which a cell's output belongs. Output of timers and promises goes to the latest one. */
  private cell?: { parent: Header; count: number };
  private muted = false;
  private stream?: { name: string; text: string; timer: NodeJS.Timeout };
  private progressId?: string;

  constructor(private readonly iopub: Channels['iopub']) {}

  publish(type: string, parent: Header | undefined, content: object): void {
    this.flush();
    this.iopub.send([type], type, parent, content);
  }

  beginCell(parent: Header, count: number, silent: boolean): void {
    this.flush();
    this.muted = silent;
    if (!silent) this.cell = { parent, count };
  }

  endCell(): void {
    // The protocol cannot remove one output, so the bar is replaced by nothing.
    if (this.progressId) this.display(this.progressId, true, { 'text/plain': '' });
    this.progressId = undefined;
    this.muted = false;
  }

  show(event: CellEvent): void {
    if (this.muted) return;
    switch (event.kind) {
      case 'stream':
        if (this.stream?.name !== event.name) this.flush();
        this.stream ??= { name: event.name, text: '', timer: setTimeout(() => this.flush(), MERGE_MS) };
        this.stream.text += event.text;
        return;
      case 'display':
        return this.display(event.id, event.update, event.data);
      case 'result': {
        const content = { data: event.data, metadata: {}, execution_count: this.cell?.count };
        return this.publish('execute_result', this.cell?.parent, content);
      }
      case 'progress': {
        const isShown = this.progressId !== undefined;
        return this.display((this.progressId ??= randomUUID()), isShown, progressBar(event.progress));
      }
      case 'clear':
        this.progressId = undefined;
        return this.publish('clear_output', this.cell?.parent, { wait: false });
    }
  }

  private display(id: string, update: boolean, data: MimeBundle): void {
    const content = { data, metadata: {}, transient: { display_id: id } };
    this.publish(update ? 'update_display_data' : 'display_data', this.cell?.parent, content);
  }

  private flush(): void {
    if (!this.stream) return;
    const { name, text, timer } = this.stream;
    clearTimeout(timer);
    this.stream = undefined;
    this.iopub.send(['stream'], 'stream', this.cell?.parent, { name, text });
  }
}
